<Macros>
  <Macro name="merge_face">
    <MergeFace UUID="5c0e7a21-94d3-4b68-a1f7-3e8b2d6c9045" CheckBox="ON">
      <SupportEntities>
        <Entities>
          <Model>{{model:text}}</Model>
          <Face>{{faces:text}},</Face>
        </Entities>
      </SupportEntities>
    </MergeFace>
  </Macro>

  <Macro name="merge_face_by_group">
    <MergeFace CheckBox="ON" UUID="5c0e7a21-94d3-4b68-a1f7-3e8b2d6c9045">
      <SupportEntities>
        <Group>"{{group:text}}",</Group>
      </SupportEntities>
    </MergeFace>
  </Macro>

  <Macro name="surface_mesh">
    <SurfaceMesh UUID="08df0ff6-f369-4003-956c-82781326c876">
      <SupportEntities>
        <Entities>
          <Model>{{model:text}}</Model>
          <Body>{{bodies:text}}</Body>
        </Entities>
      </SupportEntities>
      <AverageElementSize Checked="1" Value="{{average_element_size:value}} mm"/>
      <MaximumElementSize Checked="0" Value="{{maximum_element_size:value}} mm"/>
      <StraightenEdges Checked="{{straighten_edges_checked:flag}}"/>
    </SurfaceMesh>
  </Macro>

  <Macro name="show_bodies">
    <ShowBodies UUID="e2b74c90-1a5f-4d37-8c62-70f9a3d5b18e">
      <InputBodies>
        <Entities>
          <Model>{{model:text}}</Model>
          <Body>{{bodies:text}}</Body>
        </Entities>
      </InputBodies>
    </ShowBodies>
  </Macro>

  <Macro name="create_group">
    <CreateGroup CheckBox="OFF" UUID="899db3a6-bd69-4a2d-b30f-756c2b2b1954">
      <Name OldValue="" Value="{{name:text}}"/>
      <SupportEntities>{{support:selection}}</SupportEntities>
      <Type Value="{{type:text}}"/>
    </CreateGroup>
  </Macro>

  <Macro name="fill_hole_by_group">
    <FillHole UUID="71a9d3e8-6f20-4c5b-b4d7-28e0c5f1a963">
      <SupportEntities>
        <Group>"{{group:text}}",</Group>
      </SupportEntities>
      <Radius Value="{{radius:value}}"/>
    </FillHole>
  </Macro>

  <Macro name="fill_hole_by_edge">
    <FillHole UUID="71a9d3e8-6f20-4c5b-b4d7-28e0c5f1a963">
      <SupportEntities>
        <Entities>
          <Model>{{model:text}}</Model>
          <Edge>{{edges:text}},</Edge>
        </Entities>
      </SupportEntities>
      <Radius Value="{{radius:value}}"/>
    </FillHole>
  </Macro>

  <Macro name="delete_group_control">
    <DeleteGroupControl UUID="2a3b5834-9708-4b03-871c-6d05623667bd">
      <Name Value="{{name:text}},"/>
    </DeleteGroupControl>
  </Macro>

  <Macro name="delete_mesh_control">
    <DeleteMeshControl UUID="c801afc7-a3eb-4dec-8bc1-8ac6382d4c6e">
      <Name Value="{{name:text}}"/>
    </DeleteMeshControl>
  </Macro>

  <Macro name="merge_models">
    <MergeModels UUID="D630B49E-5180-456e-A2BF-58688DC76D4A">
      <SupportEntities>{{support:selection}}</SupportEntities>
    </MergeModels>
  </Macro>

  <Macro name="distance_between_two_entities">
    <DistanceBetweenTwoEntities UUID="3f6c8b14-d027-4e95-a3b1-94c7e5d20a68">
      <StartNode>
        <Entities>
          <Model>{{model:text}}</Model>
          <Node>{{start_nodes:text}},</Node>
        </Entities>
      </StartNode>
      <EndNode>
        <Entities>
          <Model>{{model}}</Model>
          <Node>{{end_nodes:text}},</Node>
        </Entities>
      </EndNode>
    </DistanceBetweenTwoEntities>
  </Macro>

  <Macro name="q_check_height">
    <QCheck UUID="412da11b-2793-4c07-a058-e49f209f007d">
      <Quality Condition="L Than" LimitValue="{{quality_limit:value}} mm" Name="Height"/>
    </QCheck>
  </Macro>

  <Macro name="q_check_edge_length">
    <QCheck UUID="412da11b-2793-4c07-a058-e49f209f007d">
      <Quality Condition="Between" MaximumLimitValue="50 mm" MinimumLimitValue="{{quality_minimum_limit:value}} mm" Name="Edge Length"/>
    </QCheck>
  </Macro>

  <Macro name="translation">
    <Translation UUID="8e15f4a6-3b79-40c2-9d58-b6a2c0e7f341">
      <Distance Value="{{distance=$Shift}}"/>
    </Translation>
  </Macro>

  <Macro name="unit_system">
    <UnitSystem UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6">
      <SetCurrentDisplaySystem Name="{{set_current_display_system_name=MMKS (mm kg N C s)}}"/>
    </UnitSystem>
  </Macro>

  <Macro name="import_step">
    <ImportStep CheckBox="ON" UUID="4d0e7cd9-d1a5-4c1d-98e4-1efcf652facb" gda="">
      <tag Value="1"/>
      <FileName Value="{{file_name:path=./../cad/bracket.stp}}"/>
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

  <Macro name="surface_mesh_tri">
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

  <Macro name="surface_mesh_advanced_options">
    <SurfaceMesh UUID="08df0ff6-f369-4003-956c-82781326c876">
      <tag Value="-1"/>
      <SurfaceMeshType Value="Tri"/>
      <SupportEntities>
        <Entities>
          <Model>{{model=$Geometry}}</Model>
          <Body></Body>
        </Entities>
      </SupportEntities>
      <Tri>
        <ElementType Value="Tri6"/>
        <AverageElementSize Checked="1" Value="{{average_element_size=8 mm}}"/>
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

  <Macro name="export_slb">
    <ExportSlb UUID="a155cd6e-8ae6-4720-8ab4-1f50d4a34d1c">
      <FileName Value="{{folder:text}}/case_{{number:text}}.slb"/>
    </ExportSlb>
  </Macro>

  <Macro name="export_slb_with_option">
    <ExportSlb UUID="a155cd6e-8ae6-4720-8ab4-1f50d4a34d1c">
      <tag Value="-1"/>
      <Option Value="1"/>
      <FileName Value="{{file_name:path=./../out/bracket.slb}}"/>
    </ExportSlb>
  </Macro>
</Macros>
