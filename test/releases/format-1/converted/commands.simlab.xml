<Macros>
  <Macro name="unit_system">
    <UnitSystem UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6">
      <SetCurrentDisplaySystem Name="MMKS (mm kg N C s)"/>
    </UnitSystem>
  </Macro>

  <Macro name="import_step">
    <ImportStep CheckBox="ON" UUID="4d0e7cd9-d1a5-4c1d-98e4-1efcf652facb" gda="">
      <tag Value="1"/>
      <FileName Value="./../cad/bracket.stp"/>
      <BodyName Value="1"/>
      <ImportAsFacets Value="0"/>
      <Output/>
    </ImportStep>
  </Macro>

  <Macro name="rename_body">
    <RenameBody CheckBox="ON" UUID="78633e0d-3d2f-4e9a-b075-7bff122772d8">
      <SupportEntities>
        <Entities>
          <Model>{{model=$Geometry}}</Model>
          <Body>"{{body=Body 1}}",</Body>
        </Entities>
      </SupportEntities>
      <NewName Value="{{new_name=Bracket}}"/>
      <Output/>
    </RenameBody>
  </Macro>

  <Macro name="surface_mesh_type">
    <SurfaceMesh UUID="08df0ff6-f369-4003-956c-82781326c876">
      <tag Value="-1"/>
      <SurfaceMeshType Value="Tri"/>
      <SupportEntities>
        <Entities>
          <Model>$Geometry</Model>
          <Body></Body>
        </Entities>
      </SupportEntities>
      <Tri>
        <ElementType Value="Tri6"/>
        <AverageElementSize Checked="1" Value="8 mm"/>
        <MaximumElementSize Checked="0" Value="11.312 mm"/>
        <MinimumElementSize Value="0.8 mm"/>
        <GradeFactor Value="1.3"/>
        <MaximumAnglePerElement Value="30 deg"/>
        <CurvatureMinimumElementSize Value="4 mm"/>
        <AspectRatio Value="6"/>
        <AdvancedOptions>
          <CreateNewMeshModel Checked="0"/>
          <UserDefinedModelName Value=""/>
          <MappedMesh Value="0"/>
          <MeshPattern Value="0"/>
        </AdvancedOptions>
      </Tri>
    </SurfaceMesh>
  </Macro>

  <Macro name="export_slb_option">
    <ExportSlb UUID="a155cd6e-8ae6-4720-8ab4-1f50d4a34d1c">
      <tag Value="-1"/>
      <Option Value="1"/>
      <FileName Value="./../out/bracket.slb"/>
    </ExportSlb>
  </Macro>

  <Macro name="surface_mesh">
    <SurfaceMesh UUID="08df0ff6-f369-4003-956c-82781326c876">
      <SupportEntities>
        <Entities>
          <Model>$Geometry</Model>
          <Body>{{bodies:text}},</Body>
        </Entities>
      </SupportEntities>
      <Tri>
        <AverageElementSize Checked="1" Value="{{average_element_size:text}} mm"/>
        <MinimumElementSize Value="{{minimum_element_size:text}} mm"/>
      </Tri>
    </SurfaceMesh>
  </Macro>

  <Macro name="export_slb">
    <ExportSlb UUID="a155cd6e-8ae6-4720-8ab4-1f50d4a34d1c">
      <FileName Value="{{folder:text}}/case_{{number:text}}.slb"/>
    </ExportSlb>
  </Macro>
</Macros>
