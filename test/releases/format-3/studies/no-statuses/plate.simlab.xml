<Macro name="plate">
<Call function="newDocument"/>
<ImportStep UUID="1"><FileName Value="{{cad_file:path=./cad/plate.stp}}"/></ImportStep>
<TetMesher UUID="2"><AverageElemSize Value="{{size=4 mm}}"/></TetMesher>
<ExportResponses UUID="3"><FileName Value="{{out:path=./../out}}/tip.csv"/></ExportResponses>
<ExportMassProperties UUID="4"><FileName Value="D:/out/mass.csv"/></ExportMassProperties>
</Macro>
