import { analyze } from '../../../server/src/macro/analyze';
import type { Design } from '../../../server/src/protocol/design';
import { designTable } from '../../../server/src/workspace/design';
import { studyOf } from '../table/support';

export const MACRO = `<Macro name="study">
<ImportStep UUID="1"><FileName Value="{{cad:path=./cad/a.stp}}"/></ImportStep>
<SurfaceMesh UUID="2">
  <AverageElementSize Value="{{size=4 mm}}"/><Layers Value="{{layers:integer=3}}"/><Gap Value="{{gap=0.125}}"/>
  <Type Value="{{kind:Tri3|Tri6=Tri3}}"/><Fix Value="{{fix=ON}}"/><Name Value="{{label=Lid}}"/>
  <Axis Value="{{axis=0,0,1}}"/><Any Value="{{any:value=x}}"/>
  <Face>{{faces=101,202,}}</Face><Body>{{bodies="Leaf",}}</Body>
</SurfaceMesh>
</Macro>`;

/** A study in a folder of its own, whose table takes runs as `design` and the editor add them. */
export function designedStudy(macro = MACRO, files: Record<string, string> = {}) {
  const study = studyOf(macro, { 'cad/a.stp': '', 'cad/b.stp': '', ...files });
  const opened = {
    macro: analyze(macro).macros[0],
    macroPath: study.pathOf('study.simlab.xml'),
    tablePath: study.pathOf('study.csv'),
  };
  const add = (text: string, values: Record<string, string>, sample?: Design['sample']) =>
    designTable(opened, { text }, { variations: Object.entries(values), sample });
  /** The rows of a new table. */
  const rowsFor = async (values: Record<string, string>, sample?: Design['sample']) =>
    (await add('', values, sample)).text.split('\r\n').slice(1, -1);
  return { ...study, opened, add, rowsFor };
}
