#***************************************************************
#SimLab Version 2025.1
#Created at Wed Mar 12 14:02:41 2025
#***************************************************************
#For debugging this python script,Please comment(#) out the line "from hwx import simlab" and uncomment the line "import simlab"
from hwx import simlab
#import simlab

UnitSystem=''' <UnitSystem UUID="c5ae7b88-d4d7-52b2-955c-1dbe66031a32">
  <SetCurrentDisplaySystem Name="MMKS (mm kg N s)"/>
 </UnitSystem>''';
simlab.execute(UnitSystem);

simlab.newDocument();

STEP_Import=''' <STEP_Import CheckBox="ON" gda="" UUID="47d8b0aa-3671-51c9-bdcf-4219ca9e2475">
  <FileName widget="LineEdit" type="file" Value="D:/pumps/cad/Pump Housing.STEP"/>
  <Method Value="Convert to Parasolid"/>
  <BodyName Value="1"/>
  <ReadPartName Value="1"/>
 </STEP_Import>''';
simlab.execute(STEP_Import);

SelectFeatures=''' <SelectFeatures CheckBox="ON" UUID="94fb8d7e-40ff-5ed5-b0d6-957ac731d157">
  <SupportEntities>
   <Entities>
    <Model>pump housing_paratr.x_t</Model>
    <Body>"Casing",</Body>
   </Entities>
  </SupportEntities>
  <Arcs MaxValue="0 mm" MinValue="0 mm" Value="0"/>
  <ArcsAll Value="0"/>
  <Cones MaxValue="12 mm" MinValue="2 mm" Value="0"/>
  <ConeAll Value="0"/>
  <TaperAngle Angle="5 deg" Value="0"/>
  <Cylinders MaxValue="4.5 mm" MinValue="4 mm" Value="1"/>
  <CylindersAll Value="0"/>
  <FullCylinder Value="1"/>
  <Fillets Max="0 mm" Min="0 mm" Value="0"/>
  <FilletsOption Value="1"/>
  <PlanarFaces Value="0"/>
  <CreateGrp Name="Bolt_Holes" Value="1"/>
 </SelectFeatures>''';
simlab.execute(SelectFeatures);

MeshControl=''' <MeshControl CheckBox="ON" isObject="1" UUID="1845f100-b56a-5f92-a0d9-9c789057d7ff">
  <tag Value="-1"/>
  <MeshControlName Value="IsoLine_MeshControl_1"/>
  <MeshControlType Value="IsoLine"/>
  <Entities>
   <Group>"Bolt_Holes",</Group>
  </Entities>
  <Reverse EntityTypes="" ModelIds="" Value=""/>
  <MeshColor Value="255,206,0,"/>
  <IsoLine>
   <UseAxialSize Value="1"/>
   <AxialSize Value="4 mm"/>
   <AxialNumElems Value="3"/>
   <UseCirAngle Value="0"/>
   <CirAngle Value="30 deg"/>
   <CirNumElems Value="12"/>
   <AspectRatio Value="10"/>
   <CentreX Value="0 mm"/>
  </IsoLine>
 </MeshControl>''';
simlab.execute(MeshControl);

SelectFeatures=''' <SelectFeatures CheckBox="ON" UUID="94fb8d7e-40ff-5ed5-b0d6-957ac731d157">
  <SupportEntities>
   <Entities>
    <Model>pump housing_paratr.x_t</Model>
    <Face>210,211,215,216,</Face>
   </Entities>
  </SupportEntities>
  <Arcs MaxValue="0 mm" MinValue="0 mm" Value="0"/>
  <ArcsAll Value="0"/>
  <Cones MaxValue="12 mm" MinValue="2 mm" Value="0"/>
  <ConeAll Value="0"/>
  <TaperAngle Angle="5 deg" Value="0"/>
  <Cylinders MaxValue="4.5 mm" MinValue="4 mm" Value="0"/>
  <CylindersAll Value="0"/>
  <FullCylinder Value="1"/>
  <Fillets Max="3 mm" Min="0 mm" Value="1"/>
  <FilletsOption Value="1"/>
  <PlanarFaces Value="0"/>
  <CreateGrp Name="Group_2" Value="1"/>
 </SelectFeatures>''';
simlab.execute(SelectFeatures);

MeshControl=''' <MeshControl CheckBox="ON" isObject="1" UUID="1845f100-b56a-5f92-a0d9-9c789057d7ff">
  <tag Value="-1"/>
  <MeshControlName Value="Fillet_MeshControl_2"/>
  <MeshControlType Value="Fillet"/>
  <Entities>
   <Group>"Group_2",</Group>
  </Entities>
  <Reverse EntityTypes="" ModelIds="" Value=""/>
  <MeshColor Value="255,206,0,"/>
  <Fillet>
   <Length Value="2 mm"/>
   <NumberOfElements Value="4"/>
   <MinElemSize Value="0.2 mm"/>
   <AspectRatio Value="10"/>
  </Fillet>
 </MeshControl>''';
simlab.execute(MeshControl);

MeshControl=''' <MeshControl CheckBox="ON" isObject="1" UUID="1845f100-b56a-5f92-a0d9-9c789057d7ff">
  <tag Value="-1"/>
  <MeshControlName Value="Seal seat"/>
  <MeshControlType Value="Face"/>
  <Entities>
   <Entities>
    <Model>pump housing_paratr.x_t</Model>
    <Face>88,89,</Face>
   </Entities>
  </Entities>
  <Reverse EntityTypes="" ModelIds="" Value=""/>
  <MeshColor Value="255,206,0,"/>
  <Face>
   <UseLocalReMesh Value="0"/>
   <AverageElementSize Value="1.5 mm"/>
   <MaxElementSize Value="2.121 mm"/>
   <MinElementSize Value="0.15 mm"/>
   <MaxAnglePerElement Value="45 deg"/>
   <CurvatureMinSize Value="0.75 mm"/>
  </Face>
 </MeshControl>''';
simlab.execute(MeshControl);

SurfaceMesh=''' <SurfaceMesh UUID="3644c1f4-52f0-502e-8a2b-bcbb14dbe280">
  <tag Value="-1"/>
  <SurfaceMeshType Value="Tri"/>
  <SupportEntities>
   <Entities>
    <Model>pump housing_paratr.x_t</Model>
    <Body></Body>
   </Entities>
  </SupportEntities>
  <Tri>
   <ElementType Value="Tri3"/>
   <AverageElementSize Checked="1" Value="5 mm"/>
   <MaximumElementSize Checked="0" Value="7.07 mm"/>
   <MinimumElementSize Value="1 mm"/>
   <GradeFactor Value="1.5"/>
   <MaximumAnglePerElement Value="30 deg"/>
   <CurvatureMinimumElementSize Value="2.5 mm"/>
  </Tri>
  <Quad>
   <ElementType Value="Quad4"/>
   <AverageElementSize Value="8 mm"/>
   <MinimumElementSize Value="0.8 mm"/>
  </Quad>
 </SurfaceMesh>''';
simlab.execute(SurfaceMesh);

TetMesher=''' <TetMesher UUID="ad25bbdb-88ca-5a4e-8b08-2f8048af27e6">
  <tag Value="-1"/>
  <Name Value="TetMesher1"/>
  <SupportEntities>
   <Entities>
    <Model>pump housing_paratr1_SM.gda</Model>
    <Body>"Casing","Cover",</Body>
   </Entities>
  </SupportEntities>
  <MeshType Value="Tet10"/>
  <AverageElemSize Value="5 mm"/>
  <MaxElemSize Checked="0" Value="0"/>
  <InternalGrading Value="2"/>
  <SurfaceMeshParametersForCADInput>
   <AverageElementSize Value="10 mm"/>
   <MinimumElementSize Value="1 mm"/>
  </SurfaceMeshParametersForCADInput>
 </TetMesher>''';
simlab.execute(TetMesher);

AssignMaterial=''' <AssignMaterial UUID="d4de095b-f2a3-5996-935b-4a8cdf6cc587">
  <Material Name="Cast_Iron"/>
  <SupportEntities>
   <Entities>
    <Model>pump housing_paratr1_SM.gda</Model>
    <Body>"Casing",</Body>
   </Entities>
  </SupportEntities>
 </AssignMaterial>''';
simlab.execute(AssignMaterial);

AssignMaterial=''' <AssignMaterial UUID="d4de095b-f2a3-5996-935b-4a8cdf6cc587">
  <Material Name="Cast_Iron"/>
  <SupportEntities>
   <Entities>
    <Model>pump housing_paratr1_SM.gda</Model>
    <Body>"Cover",</Body>
   </Entities>
  </SupportEntities>
 </AssignMaterial>''';
simlab.execute(AssignMaterial);

QCheck=''' <QCheck UUID="d124fc5d-427e-5a27-a146-b9f4c37b5622">
  <ElementType Value="Tet10"/>
  <SupportEntities>
   <Entities>
    <Model>pump housing_paratr1_SM.gda</Model>
    <Body></Body>
   </Entities>
  </SupportEntities>
  <Criteria>
   <Item key="Tet collapse" type="double" Value="0.12"/>
   <Item key="Jacobian" type="double" Value="0.7"/>
  </Criteria>
 </QCheck>''';
simlab.execute(QCheck);

ExportMassProperties=''' <ExportMassProperties UUID="aca4b5f0-942c-5c47-89fa-f925db181508">
  <FileName Value="D:/pumps/mesh/Pump Housing_mass.csv"/>
  <CoordID Value="Global"/>
 </ExportMassProperties>''';
simlab.execute(ExportMassProperties);

ExportSlb=''' <ExportSlb UUID="0c7f63a8-b555-57f5-8b38-e5809850ba10">
  <tag Value="-1"/>
  <Option Value="1"/>
  <FileName Value="D:/pumps/mesh/Pump Housing.slb"/>
 </ExportSlb>''';
simlab.execute(ExportSlb);
