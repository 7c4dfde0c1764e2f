<RenameBody CheckBox="ON" UUID="78633e0d-3d2f-4e9a-b075-7bff122772d8">
  <SupportEntities>
   <Entities>
    <Model>{{model=$Geometry}}</Model>
    <Body>{{bodies="Body 2",}}</Body>
   </Entities>
  </SupportEntities>
  <NewName Value="{{new_name=CH}}"/>
  <Plane Value="1"/>
  <Plane Value="2"/>
  <No.Of.Copies Value="3"/>
  <Output/>
 </RenameBody>
