import { expect, it } from 'vitest';
import { analyze } from '../../../server/src/macro/analyze';
import { agreedResults, command, pythonFolder } from '../../support/generated';
import { evaluate } from '../../support/python';

const file = '<File Value="{{cad_file:path=./cad/R&amp;D.stp}}"/>';
const parts = (name: string, stem: string) => `<Body>"${name}",</Body><Out Value="out/${stem}.slb"/>`;
const text = command(file + parts('{{cad_file.name}}', '{{ cad_file.stem }}'));

it('gives the name and the stem of a path alike in Python, TypeScript and render', () => {
  const rows = [
    ['./cad/hinge.stp', 'hinge.stp', 'hinge'],
    ['D:\\cad\\fan 1.2m.step', 'fan 1.2m.step', 'fan 1.2m'],
    ['plate.prt.3', 'plate.prt.3', 'plate'],
    ['rev 1.2.3', 'rev 1.2.3', 'rev 1.2'],
    ['v1.0/plate', 'plate', 'plate'],
    ['out/run.7/', 'run.7', 'run'],
    ['.hidden', '.hidden', '.hidden'],
    ['a<b.x_t', 'a&lt;b.x_t', 'a&lt;b'],
  ];
  const results = agreedResults(rows.map(([cad_file]) => ({ text, args: { cad_file } })));

  expect(results).toEqual(
    rows.map(([, name, stem]) => ({ xml: expect.stringContaining(parts(name, stem)) })),
  );
});

it('gives the stem in lower case alike in Python, TypeScript and render', () => {
  const lowered = command(`${file}<Model>{{cad_file.stem.lower}}_paratr.x_t</Model>`);
  const rows = [
    ['./cad/R&D.stp', 'r&amp;d'],
    ['D:/CAD/Fan 1.2M.STEP', 'fan 1.2m'],
    ['GEHÄUSE_ΟΔΟΣ.PRT.2', 'gehäuse_οδος'],
  ];

  expect(agreedResults(rows.map(([cad_file]) => ({ text: lowered, args: { cad_file } })))).toEqual(
    rows.map(([, stem]) => ({ xml: expect.stringContaining(`<Model>${stem}_paratr.x_t<`) })),
  );
});

it('sends the parts of the default with no argument', () => {
  expect(agreedResults([{ text }])).toEqual([
    { xml: command(`<File Value="./cad/R&amp;D.stp"/>${parts('R&amp;D.stp', 'R&amp;D')}`) },
  ]);
});

it('refuses what has no file name', () => {
  const results = agreedResults(['$Part', '', '/'].map((cad_file) => ({ text, args: { cad_file } })));

  expect(results).toEqual([
    { refused: expect.stringContaining('cad_file must be a path and not a $expression') },
    { refused: expect.stringContaining('cad_file must be a path with a file name') },
    { refused: expect.stringContaining('cad_file must be a path with a file name') },
  ]);
});

it('takes a pathlib path', () => {
  const code =
    'import m_simlab, pathlib\nresult = m_simlab.do_xml(cad_file=pathlib.PureWindowsPath("C:/a/b.stp"))';

  expect(evaluate(pythonFolder(text), code)).toContain(parts('b.stp', 'b'));
});

it.each([
  ['{{f:path=a.stp}} {{f.suffix}}', 'bad-mark'],
  ['{{f:path=a.stp}} {{f.stem=b}}', 'bad-mark'],
  ['{{f:path=a.stp}} {{f.name.lower}}', 'bad-mark'],
  ['{{f=5}} {{f.stem}}', 'bad-part'],
  ['{{f:path=$Part}} {{f.stem}}', 'bad-default'],
  ['{{f.stem}}', 'undeclared-name'],
])('%s is an error', (value, code) => {
  expect(analyze(command(`<A Value="${value}"/>`)).problems).toMatchObject([{ code, severity: 'error' }]);
});
