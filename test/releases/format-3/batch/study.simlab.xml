<Macro name="study">
  <Call function="newDocument"/>
  <ImportStep UUID="1"><FileName Value="{{cad_file:path=./cad/hinge.stp}}"/></ImportStep>
  <SurfaceMesh UUID="2">
    <Entities><Model>{{cad_file.stem}}.gda</Model><Body>{{bodies="Leaf",}}</Body></Entities>
    <ElementType Value="{{element_type:Tri3|Tri6=Tri6}}"/>
    <AverageElementSize Value="{{mesh_size=4 mm}}"/>
    <MaximumElementSize Value="{{mesh_size*1.414}}"/>
    <Tolerance Value="{{tolerance=4.98100E-02}}"/>
    <Layers Value="{{layers:integer=3}}" Merge="{{merge=ON}}"/>
  </SurfaceMesh>
  <Force UUID="3">
    <Entities><Model>{{cad_file.stem}}1_SM.gda</Model><Face>{{faces=31,}}</Face></Entities>
    <Support>{{support:selection}}<Group>"Holes",</Group></Support>
    <Direction Value="{{direction=0,0,1}}" Note="{{note=}}"/>
  </Force>
  <ExportSlb UUID="4"><FileName Value="./{{cad_file.stem}}_{{label=a}}.slb"/></ExportSlb>
</Macro>
