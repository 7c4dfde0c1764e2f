<!--
  Import a part, mesh it and save the result.
  Try "SimLab: Open Preview" on this file. Its commands are abridged, and have not been played in SimLab.

  @param part The name of the STEP file, without its extension.
  @param size The average element size. The largest and the smallest follow it.
-->
<Macro name="mesh_part">
  <Call function="newDocument"/>
  <ImportStep CheckBox="ON" UUID="4d0e7cd9-d1a5-4c1d-98e4-1efcf652facb" gda="">
    <FileName Value="./cad/{{part=bracket}}.stp"/>
    <ImportAsFacets Value="{{as_facets:flag=0}}"/>
  </ImportStep>
  <SurfaceMesh UUID="08df0ff6-f369-4003-956c-82781326c876">
    <SupportEntities>
      <Entities>
        <Model>$Geometry</Model>
        <Body>{{bodies=}}</Body>
      </Entities>
    </SupportEntities>
    <Tri>
      <ElementType Value="{{element_type:Tri3|Tri6=Tri6}}"/>
      <AverageElementSize Checked="1" Value="{{size=8 mm}}"/>
      <MaximumElementSize Checked="0" Value="{{size*1.414}}"/>
      <MinimumElementSize Value="{{size*0.1}}"/>
      <AspectRatio Value="6"/>
    </Tri>
  </SurfaceMesh>
  <ExportSlb UUID="a155cd6e-8ae6-4720-8ab4-1f50d4a34d1c">
    <FileName Value="./out/{{part}}.slb"/>
  </ExportSlb>
</Macro>
