<Macros>
  <!-- Parts of a path, in attributes, text and lists. -->
  <Macro name="path_parts">
    <ImportCreo UUID="1">
      <FileName Value="{{cad_file:path=D:/cad/plate.prt.3}}"/>
    </ImportCreo>
    <RenameBody UUID="2">
      <Entities><Model>{{cad_file.stem}}1_SM.gda</Model><Body>"{{cad_file.name}}",</Body></Entities>
      <NewName Value="{{ cad_file.stem }}{{suffix=}}"/>
    </RenameBody>
  </Macro>
  <!--
    Selections with a default, which may use parameters.
    @param support Where the control applies.
  -->
  <Macro name="selections">
    <MeshControl UUID="3">
      <SupportEntities>{{support:selection}}
        <Entities><Model>{{model}}</Model><Face>4,7,</Face></Entities>
        <Entities><Model>{{model}}</Model><Body>"R&amp;D",</Body></Entities>
      </SupportEntities>
      <Reverse>{{reverse:selection}}<Group>"Holes",</Group></Reverse>
      <ModelName Value="{{model:text=$Geometry}}"/>
    </MeshControl>
  </Macro>
  <Macro name="required_selection">
    <DeleteEntity UUID="4">
      <SupportEntities>{{target:selection}}</SupportEntities>
    </DeleteEntity>
  </Macro>
</Macros>
