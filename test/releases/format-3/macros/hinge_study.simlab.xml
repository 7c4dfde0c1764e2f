<Macro name="hinge_study">
 <UnitSystem UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6">
  <SetCurrentDisplaySystem Name="MMKS (mm kg N s)"/>
 </UnitSystem>
 <Call function="newDocument"/>
 <ImportStep CheckBox="ON" UUID="4d0e7cd9-d1a5-4c1d-98e4-1efcf652facb" gda="">
  <FileName Value="{{cad_file:path=./cad/hinge.stp}}"/>
  <BodyName Value="1"/>
  <ImportAsFacets Value="0"/>
  <Path Value=""/>
  <Output/>
 </ImportStep>
 <RenameBody CheckBox="ON" UUID="78633e0d-3d2f-4e9a-b075-7bff122772d8">
  <SupportEntities>
   <Entities>
    <Model>{{cad_file.stem}}.gda</Model>
    <Body>{{leaf_bodies="Body 1",}}</Body>
   </Entities>
  </SupportEntities>
  <NewName Value="Leaf"/>
  <Output/>
 </RenameBody>
 <RenameBody CheckBox="ON" UUID="78633e0d-3d2f-4e9a-b075-7bff122772d8">
  <SupportEntities>
   <Entities>
    <Model>{{cad_file.stem}}.gda</Model>
    <Body>{{pin_bodies="Body 2",}}</Body>
   </Entities>
  </SupportEntities>
  <NewName Value="Pin"/>
  <Output/>
 </RenameBody>
 <SelectFeatures CheckBox="ON" UUID="CF82E8FB-9B3E-4c02-BA93-9466C1342C6E">
  <SupportEntities>
   <Entities>
    <Model>{{cad_file.stem}}.gda</Model>
    <Body>"Pin",</Body>
   </Entities>
  </SupportEntities>
  <Cones MaxValue="6 mm" MinValue="5 mm" Value="0"/>
  <Cylinders MaxValue="{{cylinders_max=4.1 mm}}" MinValue="{{cylinders_min=3.9 mm}}" Value="1"/>
  <FullCylinder Value="1"/>
  <Fillets MaxValue="0 mm" MinValue="0 mm" Value="0"/>
  <CreateGrp Name="Group_1" Value="1"/>
 </SelectFeatures>
 <MeshControl CheckBox="ON" UUID="1cb8a11b-39b0-417e-80b5-fa99a34ce8d3" isObject="1">
  <tag Value="-1"/>
  <MeshControlName Value="IsoLine_MeshControl_1"/>
  <MeshControlType Value="IsoLine"/>
  <Entities>
   <Group>"Group_1",</Group>
  </Entities>
  <Reverse EntityTypes="" ModelIds="" Value=""/>
  <MeshColor Value="0,128,255,"/>
  <IsoLine>
   <AxialSize Value="3 mm"/>
   <CirNumElems Value="16"/>
   <CentreX Value="0 mm"/>
   <CentreY Value="0 mm"/>
   <CentreZ Value="0 mm"/>
  </IsoLine>
 </MeshControl>
 <SurfaceMesh UUID="08df0ff6-f369-4003-956c-82781326c876">
  <tag Value="-1"/>
  <SurfaceMeshType Value="Tri"/>
  <SupportEntities>
   <Entities>
    <Model>{{cad_file.stem}}.gda</Model>
    <Body></Body>
   </Entities>
  </SupportEntities>
  <Tri>
   <ElementType Value="Tri6"/>
   <AverageElementSize Checked="1" Value="{{mesh_size=4 mm}}"/>
   <MaximumElementSize Checked="0" Value="{{mesh_size*1.414}}"/>
   <MinimumElementSize Value="{{mesh_size*0.1}}"/>
   <GradeFactor Value="1.5"/>
   <MaximumAnglePerElement Value="45 deg"/>
   <CurvatureMinimumElementSize Value="{{mesh_size*0.5}}"/>
   <AspectRatio Value="10"/>
  </Tri>
 </SurfaceMesh>
 <DeleteGroupControl CheckBox="ON" UUID="2a3b5834-9708-4b03-871c-6d05623667bd">
  <tag Value="-1"/>
  <Name Value="Group_1,"/>
  <Output/>
 </DeleteGroupControl>
 <TetMesher UUID="83822e68-12bb-43b9-b2ac-77e0b9ea5149">
  <tag Value="-1"/>
  <Name Value="TetMesher1"/>
  <SupportEntities>
   <Entities>
    <Model>{{cad_file.stem}}1_SM.gda</Model>
    <Body>"Leaf","Pin",</Body>
   </Entities>
  </SupportEntities>
  <MeshType Value="Tet10"/>
  <AverageElemSize Value="{{mesh_size}}"/>
  <MaxElemSize Checked="0" Value="0"/>
  <InternalGrading Value="2"/>
 </TetMesher>
 <AssignMaterial UUID="22fe2ea3-c38e-4992-b9b4-80dbf7b733ac">
  <Material Name="{{leaf_material=Aluminium}}"/>
  <SupportEntities>
   <Entities>
    <Model>{{cad_file.stem}}1_SM.gda</Model>
    <Body>"Leaf",</Body>
   </Entities>
  </SupportEntities>
 </AssignMaterial>
 <AssignMaterial UUID="22fe2ea3-c38e-4992-b9b4-80dbf7b733ac">
  <Material Name="{{pin_material=Steel}}"/>
  <SupportEntities>
   <Entities>
    <Model>{{cad_file.stem}}1_SM.gda</Model>
    <Body>"Pin",</Body>
   </Entities>
  </SupportEntities>
 </AssignMaterial>
 <CreateSolution BCType="Solution" UUID="1210abd7-c815-4f67-8615-6ab616274dcc">
  <tag Value="-1"/>
  <Name Value="Static"/>
  <SolutionType Value="LINEAR"/>
  <Solver Value="OPTISTRUCT"/>
  <SupportEntities>
   <Entities>
    <Model>{{cad_file.stem}}1_SM.gda</Model>
    <Body></Body>
   </Entities>
  </SupportEntities>
  <Type Index="0" Value="Static"/>
 </CreateSolution>
 <Force UUID="af4acb9c-542e-47aa-9ddc-ca6001e13175" BCType="Force">
  <tag Value="-1"/>
  <Name Value="Force_1"/>
  <ForceEntities>
   <Entities>
    <Model>{{cad_file.stem}}1_SM.gda</Model>
    <Face>{{force_faces=31,}}</Face>
   </Entities>
  </ForceEntities>
  <CoordinateAxisID Index="0" Value="Global"/>
  <Force-Fx Value="0 N"/>
  <Force-Fy Value="{{force_fy=500 N}}"/>
  <Force-Fz Value="0 N"/>
  <Moment-Mx Value="0 N*mm"/>
 </Force>
 <Fixed UUID="f5ecfc0a-a238-477c-928c-e81c22353a69" BCType="Constraint" isObject="2">
  <tag Value="-1"/>
  <Name Value="Face_Constraint_2"/>
  <FixedEntities>
   <Entities>
    <Model>{{cad_file.stem}}1_SM.gda</Model>
    <Face>{{fixed_faces=7,9,}}</Face>
   </Entities>
  </FixedEntities>
  <UseParameter Value="0"/>
  <Parameter Value="111000"/>
  <Tx Value="1"/>
  <Ty Value="1"/>
  <Tz Value="1"/>
 </Fixed>
 <SolutionParamOption pixmap="solution" UUID="0768c58f-4f3f-4e62-9efd-1ab017375c43">
  <tag Value="-1"/>
  <SolverName Value="OPTISTRUCT"/>
  <FileName Value=""/>
  <Solution Value="Static"/>
  <CATEGORY NAME="Iteration">
   <ITEM DISPLAYNAME="Iterations" KEY="Maximum iterations">
    <COLUMN TYPE="EDITBOX" DATATYPE="INT" VALUE="25"/>
   </ITEM>
   <ITEM DISPLAYNAME="Tolerance" KEY="Load tolerance">
    <COLUMN TYPE="EDITBOX" DATATYPE="DOUBLE" VALUE="1e-3"/>
   </ITEM>
   <ITEM DISPLAYNAME="" KEY="Large displacement">
    <COLUMN TYPE="CHECKBOX" CHECK="false" DATATYPE="BOOL" VALUE=""/>
   </ITEM>
   <ITEM DISPLAYNAME="Solver" KEY="Equation solver">
    <COLUMN LIST="Direct" INDEX="0" TYPE="COMBOBOX" DATATYPE="INDEX" VALUE="Direct"/>
   </ITEM>
  </CATEGORY>
 </SolutionParamOption>
 <DeleteSolution UUID="2a50db17-49c3-493c-ad2c-b2478aef96ea">
  <tag Value="-1"/>
  <SolverOptions SolutionName="Static" OptionType="SOLUTION_PARAM"/>
 </DeleteSolution>
 <SolutionParamOption pixmap="solution" UUID="0768c58f-4f3f-4e62-9efd-1ab017375c43">
  <tag Value="-1"/>
  <SolverName Value="OPTISTRUCT"/>
  <FileName Value=""/>
  <Solution Value="Static"/>
  <CATEGORY NAME="Iteration">
   <ITEM DISPLAYNAME="Iterations" KEY="Maximum iterations">
    <COLUMN TYPE="EDITBOX" DATATYPE="INT" VALUE="40"/>
   </ITEM>
   <ITEM DISPLAYNAME="Tolerance" KEY="Load tolerance">
    <COLUMN TYPE="EDITBOX" DATATYPE="DOUBLE" VALUE="1e-3"/>
   </ITEM>
   <ITEM DISPLAYNAME="" KEY="Large displacement">
    <COLUMN TYPE="CHECKBOX" CHECK="false" DATATYPE="BOOL" VALUE=""/>
   </ITEM>
   <ITEM DISPLAYNAME="Solver" KEY="Equation solver">
    <COLUMN LIST="Direct" INDEX="0" TYPE="COMBOBOX" DATATYPE="INDEX" VALUE="Direct"/>
   </ITEM>
  </CATEGORY>
 </SolutionParamOption>
 <CreateResponseNew UUID="a7326802-d869-41d4-a46d-d4d5c159d938">
  <tag Value="-1"/>
  <Name Value="Displacement"/>
  <Response Component="Magnitude" Type="Displacement"/>
  <SupportEntities>
   <Entities>
    <Model>{{cad_file.stem}}1_SM.gda</Model>
    <Face>{{force_faces}}</Face>
   </Entities>
  </SupportEntities>
  <ValueType Value="Maximum"/>
  <SolutionName Value="Static"/>
 </CreateResponseNew>
 <ExportStaticSolverInput UUID="f009bc99-991f-43b7-8c87-cc606ef9c443" pixmap="solution">
  <tag Value="-1"/>
  <FileName Value=""/>
  <Solution Value="Static"/>
 </ExportStaticSolverInput>
 <ExportResponses UUID="9d3e5a17-2c48-4f6b-8a05-c71e94b2d630">
  <FileName Value="{{output_folder:path=./../out}}/{{cad_file.stem}}_tip.csv"/>
  <SolutionName Value="Static"/>
 </ExportResponses>
 <ExportSlb UUID="a155cd6e-8ae6-4720-8ab4-1f50d4a34d1c">
  <tag Value="-1"/>
  <Option Value="1"/>
  <FileName Value="{{output_folder}}/{{cad_file.stem}}.slb"/>
 </ExportSlb>
</Macro>
