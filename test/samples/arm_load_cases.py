#***************************************************************
#SimLab Version 2022.1
#Created at Tue Oct 11 10:21:03 2022
#***************************************************************
#For debugging this python script,Please comment(#) out the line "from hwx import simlab" and uncomment the line "import simlab"
from hwx import simlab
#import simlab

simlab.newDocument();

Parameters=''' <Parameters UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6"><ParamInfo Type="real" Name="Size" Value="6"/><ParamInfo Type="real" Name="Load" Value="1200"/></Parameters>''';
simlab.execute(Parameters);

ImportCreo=''' <ImportCreo UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6" gda=""><FileName Value="D:/proj/arm/arm.prt.4"/><Units Value="MilliMeter"/><DesignParameters Value="1"/><SaveGeometryInDatabase Value="1"/></ImportCreo>''';
simlab.execute(ImportCreo);

SelectFeatures=''' <SelectFeatures UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6"><SupportEntities><Entities>
    <Model>$Geometry</Model>
    <Body>"arm.prt.4",</Body>
   </Entities></SupportEntities><Arcs Value="0" MinValue="0 mm" MaxValue="0 mm"/><ArcsAll Value="0"/><Cylinders Value="1" MinValue="9.9 mm" MaxValue="10.1 mm"/><CylindersAll Value="0"/><Fillets Value="0" MinValue="1 mm" MaxValue="3 mm"/><CreateGrp Name="Bore" Value="1"/></SelectFeatures>''';
simlab.execute(SelectFeatures);

SelectFeatures=''' <SelectFeatures UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6"><SupportEntities><Entities>
    <Model>$Geometry</Model>
    <Body>"arm.prt.4",</Body>
   </Entities></SupportEntities><Arcs Value="0" MinValue="0 mm" MaxValue="0 mm"/><ArcsAll Value="0"/><Cylinders Value="0" MinValue="9.9 mm" MaxValue="10.1 mm"/><CylindersAll Value="0"/><Fillets Value="1" MinValue="1 mm" MaxValue="3 mm"/><CreateGrp Name="Fillet" Value="1"/></SelectFeatures>''';
simlab.execute(SelectFeatures);

MeshControl=''' <MeshControl UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6"><MeshControlName Value="Fillet_MeshControl_2"/><MeshControlType Value="Fillet"/><Entities><Group>"Fillet",</Group></Entities><Fillet><Length Value="2 mm"/><NumberOfElements Value="3"/></Fillet></MeshControl>''';
simlab.execute(MeshControl);

TetMesher=''' <TetMesher UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6"><Name Value="TetMesher1"/><SupportEntities><Entities>
    <Model>$Geometry</Model>
    <Body></Body>
   </Entities></SupportEntities><MeshType Value="Tet10"/><AverageElemSize Value="$Size"/><MaxElemSize Checked="0" Value="0"/><InternalGrading Value="2"/><MinQuality Value="0.12"/><LinearQuality Value="0"/><MinElemSize Value="$Size*0.1"/><SurfaceMeshParameters><MaxAngle Value="30 deg"/></SurfaceMeshParameters></TetMesher>''';
simlab.execute(TetMesher);

ManualRBE=''' <ManualRBE UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6"><Name Value="RBE_1"/><SupportEntities><Group>"Bore",</Group></SupportEntities><Type Value="RBE2"/><CenterNode Value="0 mm,0 mm,25 mm"/><BodyName Value="Spider"/></ManualRBE>''';
simlab.execute(ManualRBE);

Material=''' <Material UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6"><Name Value="S355"/><Id Value="2"/><Category Value="Solid"/><TableData><CATEGORY NAME="Mechanical"><ITEM DISPLAYNAME="Density" KEY="Density">
    <COLUMN DATATYPE="DOUBLE" TYPE="EDITBOX" VALUE="7.85e-06 kg/mm3"/>
   </ITEM><ITEM DISPLAYNAME="Youngs_modulus" KEY="Youngs_modulus">
    <COLUMN DATATYPE="DOUBLE" TYPE="EDITBOX" VALUE="210000 MPa"/>
   </ITEM><ITEM DISPLAYNAME="Poissons_ratio" KEY="Poissons_ratio">
    <COLUMN DATATYPE="DOUBLE" TYPE="EDITBOX" VALUE="0.3"/>
   </ITEM><ITEM DISPLAYNAME="Thermal_expansion" KEY="Thermal_expansion">
    <COLUMN DATATYPE="DOUBLE" TYPE="EDITBOX" VALUE=""/>
   </ITEM></CATEGORY></TableData></Material>''';
simlab.execute(Material);

AnalysisProperty=''' <AnalysisProperty UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6"><Name Value="arm.prt.4"/><Type Value="Solid"/><Material Value="S355"/><SupportEntities><Entities>
    <Model>arm1_VM.gda</Model>
    <Body>"arm.prt.4",</Body>
   </Entities></SupportEntities></AnalysisProperty>''';
simlab.execute(AnalysisProperty);

CreateSolution=''' <CreateSolution BCType="Solution" UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6"><Name Value="Linear Static"/><Solver Value="OPTISTRUCT"/><Type Value="Linear Static" Index="0"/><SupportEntities><Entities>
    <Model>arm1_VM.gda</Model>
    <Body>"arm.prt.4","Spider",</Body>
   </Entities></SupportEntities></CreateSolution>''';
simlab.execute(CreateSolution);

FixedConstraint=''' <FixedConstraint BCType="FixedConstraint" UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6" isObject="2"><tag Value="-1"/><Name Value="Fixed_1"/><FixedEntities><Entities>
    <Model>arm1_VM.gda</Model>
    <Face>4,5,</Face>
   </Entities></FixedEntities><Tx Value="1"/><Ty Value="1"/><Tz Value="1"/><CoordinateAxisID Index="0" Value="Global"/></FixedConstraint>''';
simlab.execute(FixedConstraint);

ForceandMoment=''' <ForceandMoment BCType="ForceandMoment" UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6" isObject="2"><tag Value="-1"/><Name Value="Pull"/><ForceEntities><Entities>
    <Model>arm1_VM.gda</Model>
    <Node>90112,</Node>
   </Entities></ForceEntities><Force-Fx Value="$Load"/><Force-Fy Value="0 N"/><Force-Fz Value="0 N"/><Moment-Mx Value="0 N*mm"/></ForceandMoment>''';
simlab.execute(ForceandMoment);

ForceandMoment=''' <ForceandMoment BCType="ForceandMoment" UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6" isObject="2"><tag Value="-1"/><Name Value="Twist"/><ForceEntities><Entities>
    <Model>arm1_VM.gda</Model>
    <Node>90112,</Node>
   </Entities></ForceEntities><Force-Fx Value="0 N"/><Force-Fy Value="0 N"/><Force-Fz Value="0 N"/><Moment-Mx Value="35000 N*mm"/></ForceandMoment>''';
simlab.execute(ForceandMoment);

Pressure=''' <Pressure BCType="Pressure" UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6" isObject="2"><tag Value="-1"/><Name Value="Pressure_1"/><PressureEntities><Entities>
    <Model>arm1_VM.gda</Model>
    <Face>17,</Face>
   </Entities></PressureEntities><Pressure Value="2.5 MPa"/><Direction Value="Normal" Index="0"/></Pressure>''';
simlab.execute(Pressure);

LoadCase=''' <LoadCase BCType="LoadCase" UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6"><Name Value="LoadCase1"/><SolutionName Value="Linear Static"/><LBCNames Value="Fixed_1,Pull,"/></LoadCase>''';
simlab.execute(LoadCase);

LoadCase=''' <LoadCase BCType="LoadCase" UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6"><Name Value="LoadCase2"/><SolutionName Value="Linear Static"/><LBCNames Value="Fixed_1,Twist,Pressure_1,"/></LoadCase>''';
simlab.execute(LoadCase);

SetCurrentLoadCase=''' <SetCurrentLoadCase UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6"><LoadCase Value="LoadCase1"/><Solution Value="Linear Static"/></SetCurrentLoadCase>''';
simlab.execute(SetCurrentLoadCase);

RenameModel=''' <RenameModel UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6"><SupportEntities><Entities>
    <Model>arm1_VM.gda</Model>
    <Body></Body>
   </Entities></SupportEntities><NewName Value="FE_model"/></RenameModel>''';
simlab.execute(RenameModel);

QCheck=''' <QCheck UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6"><ElementType Value="Tet10"/><Quality Name="Tet Collapse" Condition="L" MinimumLimitValue="0.12" MaximumLimitValue=""/><SupportEntities><Entities>
    <Model>FE_model.gda</Model>
    <Body></Body>
   </Entities></SupportEntities></QCheck>''';
simlab.execute(QCheck);

ExportStaticSolverInput=''' <ExportStaticSolverInput UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6"><FileName Value="D:/proj/arm/run/arm.fem"/><Solver Value="OPTISTRUCT"/><Solution Value="Linear Static"/></ExportStaticSolverInput>''';
simlab.execute(ExportStaticSolverInput);

ImportResults=''' <ImportResults UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6"><FileName Value="D:/proj/arm/run/arm.h3d"/><Solution Value="Linear Static"/></ImportResults>''';
simlab.execute(ImportResults);

CaptureImage=''' <CaptureImage UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6"><FileName Value="D:/proj/arm/stress.png"/><Width Value="1200"/></CaptureImage>''';
simlab.execute(CaptureImage);
