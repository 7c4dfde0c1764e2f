import path from 'node:path';
import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { generate } from '../../../server/src/emit/generate';
import { folderWith, read } from '../../support/folder';
import { play } from '../../support/python';
import { command, formOf, type Typed } from './support';

/** Writes the wrappers, and beside them a script in each language that holds the copied calls. */
function pasteCalls(text: string, fillings: Typed[], sourceName = 'a.simlab.xml') {
  const form = formOf(text, sourceName);
  const generation = generate(form.file, sourceName, ['python', 'typescript']);
  if (!generation.ok) throw new Error(generation.problems[0].message);
  const modules = fillings.map((typed, index) => [`call${index}.ts`, form.copy('call', typed, 'typescript')]);
  return folderWith({
    ...Object.fromEntries(generation.files.map(({ name, text }) => [name, text])),
    ...Object.fromEntries(modules),
    'script.ts': modules.map(([name]) => `import './${name}';`).join('\n'),
    'script.py': fillings.map((typed) => form.copy('call', typed)).join(''),
  });
}

function runTypeScript(script: string) {
  const sent: string[][] = [];
  const [bundle] = buildSync({ entryPoints: [script], bundle: true, write: false }).outputFiles;
  runInNewContext(bundle.text, { simlab: { execute: (xml: string) => sent.push(['execute', xml]) } });
  return sent;
}

function expectCallsToSendTheXml(text: string, fillings: Typed[], sourceName?: string) {
  const folder = pasteCalls(text, fillings, sourceName);
  const wanted = fillings.map((typed) => ['execute', formOf(text).copy('xml', typed)]);

  expect(play(path.join(folder, 'script.py'))).toEqual(wanted);
  expect(runTypeScript(path.join(folder, 'script.ts'))).toEqual(wanted);
}

const EVERY_TYPE = command(`
  <A Size="{{size=8 mm}}" Tied="{{tied=1}}" Max="{{tied*1.414}}" Count="{{count:integer=1}}" At="{{at=0 mm,1 mm}}"/>
  <B On="{{on=OFF}}" Kind="{{kind:1|2=1}}" File="{{file:path=a}}" Any="{{any=}}" Name="{{new_name=a}}" In="{{class=a}}"/>
  <Face>{{faces=1,}}</Face><Body>{{bodies="a",}}</Body>`);

const SPELLINGS = [
  ['size', '6', 'size=6', 'size: 6'],
  ['size', '6 mm', 'size=6', 'size: 6'],
  ['size', '6.50', 'size="6.50"', 'size: "6.50"'],
  ['size', '2 in', 'size="2 in"', 'size: "2 in"'],
  ['size', '1e-06', 'size=0.000001', 'size: 0.000001'],
  ['size', '$Size', 'size="$Size"', 'size: "$Size"'],
  ['size', '8.0', '', ''],
  ['tied', '2.5', 'tied=2.5', 'tied: 2.5'],
  ['count', '+07', 'count=7', 'count: 7'],
  ['count', '9007199254740993', 'count="9007199254740993"', 'count: "9007199254740993"'],
  ['at', '1, 2.5, -3', 'at=[1, 2.5, -3]', 'at: [1, 2.5, -3]'],
  ['at', '1 in, 2', 'at="1 in, 2"', 'at: "1 in, 2"'],
  ['on', 'true', 'on=True', 'on: true'],
  ['kind', '2', 'kind="2"', 'kind: "2"'],
  ['file', 'C:\\new\\a.stp', 'file="C:/new/a.stp"', 'file: "C:/new/a.stp"'],
  ['any', '5', 'any=5', 'any: 5'],
  ['any', '007', 'any="007"', 'any: "007"'],
  ['any', 'five', 'any="five"', 'any: "five"'],
  ['new_name', '5', 'new_name="5"', 'newName: "5"'],
  ['new_name', '<"R&D">\\', `new_name='<"R&D">\\\\'`, `newName: '<"R&D">\\\\'`],
  ['class', '支持', 'class_="支持"', 'class_: "支持"'],
  ['faces', '4', 'faces=4', 'faces: 4'],
  ['faces', '4, 7', 'faces=[4, 7]', 'faces: [4, 7]'],
  ['faces', '4\r\n7,\r\n9\r\n', 'faces=[4, 7, 9]', 'faces: [4, 7, 9]'],
  ['faces', '007', 'faces="007"', 'faces: "007"'],
  ['faces', '', 'faces=""', 'faces: ""'],
  ['bodies', 'Body 9\n', 'bodies="Body 9"', 'bodies: "Body 9"'],
  ['bodies', 'a, b\nc', 'bodies=["a, b", "c"]', 'bodies: ["a, b", "c"]'],
  ['bodies', '"b","c"', 'bodies=["b", "c"]', 'bodies: ["b", "c"]'],
  ['bodies', '"$b",', 'bodies=["$b"]', 'bodies: ["$b"]'],
];

describe('the copied call', () => {
  it.each(SPELLINGS)('spells %s, typed as %j, as %s', (field, entry, python, typescript) => {
    const form = formOf(EVERY_TYPE);

    expect(form.copy('call', { [field]: entry })).toContain(`\na_simlab.mesh(${python})\n`);
    expect(form.copy('call', { [field]: entry }, 'typescript')).toContain(
      `\nmesh(simlab${typescript && `, { ${typescript} }`});\n`,
    );
  });

  it('sends the XML of the form, for each of those and for all at once', () => {
    const each = SPELLINGS.map(([field, entry]) => ({ [field]: entry }));
    expectCallsToSendTheXml(EVERY_TYPE, [...each, Object.assign({}, ...each)]);
  });

  it('passes a required argument, even an empty one', () => {
    expectCallsToSendTheXml(command('<Face>{{faces:ids}}</Face><A On="{{on:flag}}"/>'), [
      { faces: '', on: 'false' },
    ]);
  });

  it.each([
    ['Import', '2 parts-é.simlab.xml'],
    ['Simlab', 'os.simlab.xml'],
  ])('works for the command %s in the file %s', (tag, sourceName) => {
    expectCallsToSendTheXml(`<${tag} UUID="1"><A Value="{{x=1}}"/></${tag}>`, [{ x: '2' }], sourceName);
  });

  it('picks up a wrapper that was regenerated since the last play', () => {
    const [before, after] = ['old', 'newer'].map((name) => command(`<A Value="${name}"/>`));
    const folder = pasteCalls(before, [{}]);
    const plays = folderWith({
      'twice.py': `import runpy, shutil
runpy.run_path(${JSON.stringify(path.join(folder, 'script.py'))})
shutil.copy(${JSON.stringify(path.join(pasteCalls(after, [{}]), 'a_simlab.py'))}, ${JSON.stringify(folder)})
runpy.run_path(${JSON.stringify(path.join(folder, 'script.py'))})`,
    });

    expect(play(path.join(plays, 'twice.py')).map(([, xml]) => xml)).toEqual([before, after]);
  });
});

describe('the copied function', () => {
  it.each([
    ['python', 'a_simlab.py', 'def mesh('],
    ['typescript', 'a.simlab.ts', 'export function mesh('],
  ] as const)('is the text of the %s wrapper, whatever is typed', (language, wrapper, head) => {
    const copied = formOf(EVERY_TYPE).copy('function', { size: 'wrong' }, language);

    expect(copied).toContain(head);
    expect(read(pasteCalls(EVERY_TYPE, []), wrapper)).toContain(copied);
  });
});
