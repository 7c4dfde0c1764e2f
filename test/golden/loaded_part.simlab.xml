<Macro name="loaded_part">
  <ImportStep UUID="4d0e7cd9-d1a5-4c1d-98e4-1efcf652facb">
    <FileName Value="{{cad_file:path=./cad/hinge.stp}}"/>
  </ImportStep>
  <SurfaceMesh UUID="08df0ff6-f369-4003-956c-82781326c876">
    <SupportEntities>{{support:selection}}
      <Entities>
        <Model>{{cad_file.stem}}.gda</Model>
        <Body>"{{cad_file.name}}",</Body>
      </Entities>
    </SupportEntities>
  </SurfaceMesh>
  <Force UUID="af4acb9c-542e-47aa-9ddc-ca6001e13175">
    <ForceEntities>{{loaded:selection}}</ForceEntities>
  </Force>
  <Pressure UUID="0a1b2c3d-0000-4000-8000-000000000002">
    <PressureEntities>{{loaded}}</PressureEntities>
  </Pressure>
</Macro>
