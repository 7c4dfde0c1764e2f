<!--
  Import a part and mesh it.
  @param size The average element size. The others follow it.
-->
<Macro name="mesh_part">
  <Call function="newDocument"/>
  <ImportStep UUID="4d0e7cd9-d1a5-4c1d-98e4-1efcf652facb">
    <FileName Value="./cad/{{part}}.stp"/>
  </ImportStep>
  <!-- Between the commands. -->
  <SurfaceMesh UUID="08df0ff6-f369-4003-956c-82781326c876">
    <!-- Sent as recorded, and {{no}} mark. -->
    <AverageElementSize Value="{{size=8 mm}}"/>
    <MaximumElementSize Value="{{size*1.414}}"/>
    <MinimumElementSize Value="{{ size * 0.1 }}"/>
    <Grade Value="{{grade=1.5}}" Again="{{grade=1.5}}"/>
    <UserDefinedModelName Value="{{part=Shaft}}_{{revision:integer=1}}_mesh"/>
    <Formula Value="&#123;&#123;x&#125;&#125; {y}">a &gt;{{note=b}}</Formula>
    <Script><![CDATA[{{plain}} <text>]]></Script>
  </SurfaceMesh>
</Macro>
