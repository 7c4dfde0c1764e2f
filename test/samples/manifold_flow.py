#***************************************************************
#SimLab Version 2022.1
#Created at Tue Oct 11 10:21:03 2022
#***************************************************************
#For debugging this python script,Please comment(#) out the line "from hwx import simlab" and uncomment the line "import simlab"
from hwx import simlab
#import simlab

UnitSystem=''' <UnitSystem UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6">
  <SetCurrentDisplaySystem Name="SI (m kg N s)"/>
 </UnitSystem>''';
simlab.execute(UnitSystem);

ImportParasolid=''' <ImportParasolid gda="" CheckBox="ON" UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6">
  <tag Value="1"/><Name Value=""/>
  <FileName widget="LineEdit" HelpStr="File name to be imported." Value="C:/Users/eng/Documents/cfd/manifold.x_t"/>
  <Units HelpStr="Units to which this file is to be imported into" Value="Meter"/>
  <SolidBodyType Value="1"/><SurfaceBodyType Value="1"/><WireBodyType Value="0"/><ConnectedBody Value="0"/>
  <ImportAsFacets Value="0"/><Imprint Value="0"/><Groups Value="0"/><Merge Value="0"/><ImportAssemblyStructure Value="1"/>
  <SaveGeometryInDatabase Value="1"/><FileCount value="0" Value="0"/><Output widget="NULL"/><ImportOption Value="1"/><TransXmlFileName Value=""/><TransOutFileName Value=""/>
 </ImportParasolid>''';
simlab.execute(ImportParasolid);

CreateGroup=''' <CreateGroup UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6" CheckBox="OFF" isObject="4"><tag Value="-1"/><Name OldValue="" Value="inlet"/><SupportEntities><Entities>
    <Model>manifold.gda</Model>
    <Face>12,</Face>
   </Entities></SupportEntities><Type Value="Face"/><Color Value="255,0,0,"/><Dup Value="1"/></CreateGroup>''';
simlab.execute(CreateGroup);

CreateGroup=''' <CreateGroup UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6" CheckBox="OFF" isObject="4"><tag Value="-1"/><Name OldValue="" Value="outlet"/><SupportEntities><Entities>
    <Model>manifold.gda</Model>
    <Face>33,41,48,</Face>
   </Entities></SupportEntities><Type Value="Face"/><Color Value="0,255,0,"/><Dup Value="1"/></CreateGroup>''';
simlab.execute(CreateGroup);

MeshControl=''' <MeshControl isObject="1" CheckBox="ON" UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6"><tag Value="-1"/><MeshControlName Value="Face_MeshControl_1"/><MeshControlType Value="Face"/><Entities><Group>"inlet","outlet",</Group></Entities><Reverse ModelIds="" EntityTypes="" Value=""/><MeshColor Value="255,206,0,"/>
<Face><MergeSelectedFaces Value="0"/><UseLocalReMesh Value="0"/><AverageElementSize Value="0.002 m"/><MaxElementSize Value="0.002828 m"/><MinElementSize Value="0.0002 m"/><MaxAnglePerElement Value="45 deg"/><CurvatureMinSize Value="0.001 m"/><AspectRatio Value="10"/><SurfaceMeshGrading Value="1.5"/></Face></MeshControl>''';
simlab.execute(MeshControl);

SurfaceMesh=''' <SurfaceMesh UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6"><tag Value="-1"/><SurfaceMeshType Value="Tri"/><SupportEntities><Entities>
    <Model>manifold.gda</Model>
    <Body>"Body 1",</Body>
   </Entities></SupportEntities>
<Tri><ElementType Value="Tri3"/><AverageElementSize Checked="1" Value="0.005 m"/><MaximumElementSize Checked="0" Value="0.00707 m"/><MinimumElementSize Value="0.0005 m"/><GradeFactor Value="1.5"/><MaximumAnglePerElement Value="45 deg"/><CurvatureMinimumElementSize Value="0.0025 m"/><AspectRatio Value="10"/><IdentifyFeaturesAndMesh Checked="1"/><MergeTinyFillets Checked="0"/><CreateMatchingMesh Checked="0"/><AdvancedOptions><Jacobian Checked="0" Value="0.7"/><RemeshAttachedShellElement Value="1"/><ImprintMeshing Checked="0"/><BetterGeometryApproximation Checked="0"/><CoarseMesh Checked="0"/><ContinueMeshing Checked="0"/></AdvancedOptions></Tri>
<Quad><ElementType Value="Quad4"/><AverageElementSize Value="3 m"/><MinimumElementSize Value="0.3 m"/></Quad></SurfaceMesh>''';
simlab.execute(SurfaceMesh);

CFDMesher=''' <CFDMesher UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6"><tag Value="-1"/><Name Value="CFDMesher1"/><SupportEntities><Entities>
    <Model>manifold1_SM.gda</Model>
    <Body>"Body 1",</Body>
   </Entities></SupportEntities><IgnoreFaces><Group>"inlet","outlet",</Group></IgnoreFaces><AverageElemSize Value="0.005 m"/><InternalGrading Value="1.3"/><BoundaryLayer Value="1"/><FirstLayerThickness Value="0.0001 m"/><NumberOfLayers Value="5"/><GrowthRate Value="1.2"/></CFDMesher>''';
simlab.execute(CFDMesher);

CreateSolution=''' <CreateSolution BCType="Solution" UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6" isObject="3"><tag Value="-1"/><Name Value="Flow"/><SolutionType Value="FLOW"/><Solver Value="ACUSOLVE"/><SupportEntities><Entities>
    <Model>manifold1_SM.gda</Model>
    <Body>"Body 1",</Body>
   </Entities></SupportEntities><Type Index="0" Value="Steady State"/><TurbulenceModel Index="1" Value="Spalart Allmaras"/><Gravity Value="0"/><GravityX Value="0 m/s2"/><GravityZ Value="-9.81 m/s2"/></CreateSolution>''';
simlab.execute(CreateSolution);

Material=''' <Material UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6"><tag Value="-1"/><Name Value="Coolant"/><Id Value="4"/><Category Value="Fluid"/><Model Value="Constant"/><TableData><CATEGORY NAME="Fluid_Properties"><ITEM DISPLAYNAME="Density" KEY="Density">
    <COLUMN DATATYPE="DOUBLE" TYPE="EDITBOX" VALUE="1065 kg/m3"/>
   </ITEM><ITEM DISPLAYNAME="Viscosity" KEY="Viscosity">
    <COLUMN DATATYPE="DOUBLE" TYPE="EDITBOX" VALUE="0.0031 kg/(m*s)"/>
   </ITEM><ITEM DISPLAYNAME="Specific_Heat" KEY="Specific_Heat">
    <COLUMN DATATYPE="DOUBLE" TYPE="EDITBOX" VALUE=""/>
   </ITEM><ITEM DISPLAYNAME="Conductivity" KEY="Conductivity">
    <COLUMN DATATYPE="DOUBLE" TYPE="EDITBOX" VALUE="0 W/(m*K)"/>
   </ITEM></CATEGORY></TableData></Material>''';
simlab.execute(Material);

AnalysisProperty=''' <AnalysisProperty UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6"><Name Value="Coolant"/><Dimension Value="Solid"/><Type Value="Fluid"/><ID Value="1"/><Material Value="Coolant"/><SupportEntities><Entities>
    <Model>manifold1_SM.gda</Model>
    <Body>"Body 1",</Body>
   </Entities></SupportEntities><UseExistingProperty Value="0"/></AnalysisProperty>''';
simlab.execute(AnalysisProperty);

Inlet=''' <Inlet BCType="Inlet" isObject="2" UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6" CheckBox="ON">
  <tag Value="-1"/>
  <Name Value="Inlet_1"/>
  <SupportEntities>
   <Entities>
    <Model>manifold1_SM.gda</Model>
    <Face>112,</Face>
   </Entities>
  </SupportEntities>
  <InletType Index="1" Value="Average velocity"/><AverageVelocity Value="2 m/s"/><XVelocity Value="0.0"/><MassFlowRate Value="0.4 kg/s"/><Temperature Value="293.15 K"/><TurbulenceInputType Index="0" Value="Automatic"/><EddyViscosity Value="0 m2/s"/>
 </Inlet>''';
simlab.execute(Inlet);

Outlet=''' <Outlet BCType="Outlet" isObject="2" UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6" CheckBox="ON">
  <tag Value="-1"/>
  <Name Value="Outlet_1"/>
  <SupportEntities>
   <Entities>
    <Model>manifold1_SM.gda</Model>
    <Face>133,141,148,</Face>
   </Entities>
  </SupportEntities>
  <StaticPressure Value="0 Pa"/><PressureLossFactor Value="0"/><HydrostaticPressure Value="0"/><OriginX Value="0 m"/><BackFlow Value="1"/>
 </Outlet>''';
simlab.execute(Outlet);

Wall=''' <Wall BCType="Wall" isObject="2" UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6" CheckBox="ON">
  <tag Value="-1"/>
  <Name Value="Wall_1"/>
  <SupportEntities>
   <Entities>
    <Model>manifold1_SM.gda</Model>
    <Face>101,102,103,</Face>
   </Entities>
  </SupportEntities>
  <WallVelocityType Index="0" Value="Zero"/><RoughnessHeight Value="1e-05 m"/><HeatFlux Value="0 W/m2"/><ConvectiveHeatCoefficient Value="25 W/(m2*K)"/>
 </Wall>''';
simlab.execute(Wall);

SolutionParamOption=''' <SolutionParamOption UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6" pixmap="solution"><tag Value="-1"/><SolverName Value="ACUSOLVE"/><FileName Value=""/><Solution Value="Flow"/><CATEGORY NAME="Time"><ITEM DISPLAYNAME="Max time steps" KEY="Max time steps">
    <COLUMN DATATYPE="INT" TYPE="EDITBOX" VALUE="100"/>
   </ITEM><ITEM DISPLAYNAME="Convergence tolerance" KEY="Convergence tolerance">
    <COLUMN DATATYPE="DOUBLE" TYPE="EDITBOX" VALUE="0.001"/>
   </ITEM><ITEM DISPLAYNAME="Number of processors" KEY="Number of processors">
    <COLUMN DATATYPE="INT" TYPE="EDITBOX" VALUE="4"/>
   </ITEM></CATEGORY></SolutionParamOption>''';
simlab.execute(SolutionParamOption);

CreateResponse=''' <CreateResponse UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6"><Name Value="Pressure"/><Type Value="Pressure"/><SupportEntities><Entities>
    <Model>manifold1_SM.gda</Model>
    <Face>112,</Face>
   </Entities></SupportEntities><SolutionName Value="Flow"/><LBCName Value="Inlet_1"/></CreateResponse>''';
simlab.execute(CreateResponse);

ExportandSolve=''' <ExportandSolve UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6" pixmap="solution"><tag Value="-1"/><Name Value=""/><FileName Value=""/><Solver Value="ACUSOLVE"/><WriteMode ValueText="Default" Value="0"/><LoadCase Value=""/><Renumber Value="0"/><RunSolver Value="1"/><SolutionName Value="Flow"/><Version Value="14"/></ExportandSolve>''';
simlab.execute(ExportandSolve);

ExportSlb=''' <ExportSlb UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6"><tag Value="-1"/><Name Value=""/><Option Value="1"/><FileName Value="C:/Users/eng/Documents/cfd/manifold_flow.slb"/></ExportSlb>''';
simlab.execute(ExportSlb);
