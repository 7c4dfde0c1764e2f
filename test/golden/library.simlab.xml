<Macros>
  <!--
    Import a part, mesh it and save the result.

    @param cad_file The STEP file to read.
    @param size The average element size. The largest and smallest follow it.
  -->
  <Macro name="mesh_part">
    <Call function="newDocument"/>
    <ImportStep UUID="4d0e7cd9-d1a5-4c1d-98e4-1efcf652facb">
      <FileName Value="{{cad_file:path}}"/>
      <ImportAsFacets Value="{{as_facets:flag=0}}"/>
    </ImportStep>
    <SurfaceMesh UUID="08df0ff6-f369-4003-956c-82781326c876">
      <Entities><Model>{{model=$Geometry}}</Model><Body>{{bodies=}}</Body></Entities>
      <ElementType Value="{{element_type:Tri3|Tri6=Tri6}}"/>
      <AverageElementSize Value="{{size=8 mm}}"/>
      <MaximumElementSize Value="{{size*1.414}}"/>
      <MinimumElementSize Value="{{size*0.1}}"/>
      <UserDefinedModelName Value="{{part=Shaft}}_Mesh"/>
    </SurfaceMesh>
    <ExportSlb UUID="a155cd6e-8ae6-4720-8ab4-1f50d4a34d1c">
      <FileName Value="./out/{{part}}_{{revision:integer=1}}.slb"/>
    </ExportSlb>
  </Macro>

  <Break UUID="0a1b2c3d-0000-4000-8000-000000000001">
    <Face>{{faces=101,102,103,104,105,106,107,108,109,110,111,112,113,114,115,116,117,118,119,120,121,122,}}</Face>
    <Plane Value="{{plane=0 mm,0 mm,1.50 mm}}"/>
    <Class Value='{{class=a>b}}'/>
    <Tolerance Value="{{tolerance=$Fine}}"/>
  </Break>
</Macros>
