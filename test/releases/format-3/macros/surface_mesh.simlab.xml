 <SurfaceMesh UUID="08df0ff6-f369-4003-956c-82781326c876">
  <tag Value="-1"/>
  <SurfaceMeshType Value="Tri"/>
  <SupportEntities>
   <Entities>
    <Model>{{model=$Geometry}}</Model>
    <Body>{{bodies=}}</Body>
   </Entities>
  </SupportEntities>
  <Tri>
   <ElementType Value="Tri6"/>
   <AverageElementSize Checked="1" Value="{{average_element_size=8 mm}}"/>
   <MaximumElementSize Checked="0" Value="{{average_element_size*1.414}}"/>
   <MinimumElementSize Value="{{average_element_size*0.1}}"/>
   <GradeFactor Value="{{grade_factor=1.3}}"/>
   <MaximumAnglePerElement Value="{{maximum_angle_per_element=30 deg}}"/>
   <CurvatureMinimumElementSize Value="{{average_element_size*0.5}}"/>
   <AspectRatio Value="6"/>
   <AdvancedOptions>
    <CreateNewMeshModel Checked="0"/>
    <UserDefinedModelName Value=""/>
    <MappedMesh Value="0"/>
    <MeshPattern Value="0"/>
   </AdvancedOptions>
  </Tri>
 </SurfaceMesh>
