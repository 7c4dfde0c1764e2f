import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { wrapperName } from '../../../server/src/emit/generate';
import { projectRoot } from '../../../tooling/support/paths';
import { folderWith } from '../../support/folder';
import { command, generated, markAll } from '../../support/generated';
import { sample, XML_SAMPLES } from '../../support/samples';

const golden = (name: string) => readFileSync(path.join(projectRoot, 'test', 'golden', name), 'utf8');

const AWKWARD_NAMES =
  `str float int bool list os re json math cast Any Iterable Literal Real Decimal isinstance len map
  ValueError annotations class None self simlab values xml where text execute Number undefined arguments to_string
  constructor require Union Mapping Sequence TypedDict`.split(/\s+/);
const hostile = `<Macros>${AWKWARD_NAMES.map((name) => {
  const marks = [...AWKWARD_NAMES, `${name}_xml`].map(
    (each, index) => `<A v="{{${each}:${['number=1', 'ids=1,', 'path=a', 'x|y=x'][index % 4]}}}"/>`,
  );
  return `<Macro name="${name}"><Call function="new"/>${command(marks.join(''))}</Macro>`;
}).join('')}</Macros>`;

const SOURCES = {
  ...Object.fromEntries(XML_SAMPLES.map((name) => [name, markAll(sample(name))])),
  ...Object.fromEntries(
    ['text', 'names', 'ids', 'value', 'flag', 'number', 'numbers', 'integer', 'path', 'a|b'].map(
      (type, index) => [`only_${index}.simlab.xml`, command(`<A v="{{a:${type}}}"/>`)],
    ),
  ),
  'library.simlab.xml': golden('library.simlab.xml'),
  'loaded_part.simlab.xml': golden('loaded_part.simlab.xml'),
  'only_selection.simlab.xml': command('<A>{{a:selection}}</A>'),
  'hostile.simlab.xml': hostile,
  'plain.simlab.xml': command(''),
  'calls.simlab.xml': '<Macro name="m"><Call function="f"/></Macro>',
  'empty.simlab.xml': '<Macros/>',
};

/** Each reads the same in both languages. */
const RIGHT_SELECTIONS = [
  '{"Model": "m", "Body": ["a"], "Face": 4}',
  '[{"Group": "g"}, {"Model": "m", "Node": [1]}]',
];
const WRONG_SELECTIONS = [
  '{"Model": "m", "Faces": 4}',
  '[{"Model": "m", "Face": 4, "Group": "g"}]',
  '{"Face": 4}',
  '{"Model": "m", "Body": 4}',
];

function filesFor(
  target: 'python' | 'typescript' | 'python-tree',
  sources: Record<string, string> = SOURCES,
) {
  return Object.fromEntries(
    Object.entries(sources).map(([name, text]) => [wrapperName(name, target), generated(text, target, name)]),
  );
}

function check(program: string, folder: string, ...args: string[]) {
  return spawnSync(process.execPath, [path.join(projectRoot, 'node_modules', program), ...args], {
    cwd: folder,
    encoding: 'utf8',
  }).stdout;
}

it('strict pyright for 3.8 passes generated code and right calls, and fails wrong ones', () => {
  const head = 'from library_simlab import break_, mesh_part\n';
  const folder = folderWith({
    ...filesFor('python'),
    ...filesFor(
      'python-tree',
      Object.fromEntries([
        ...XML_SAMPLES.map((name) => [name, sample(name)]),
        ['plain.simlab.xml', command('')],
      ]),
    ),
    'pyrightconfig.json': JSON.stringify({ typeCheckingMode: 'strict', pythonVersion: '3.8' }),
    'right.py': `${head}import pathlib\nmesh_part(cad_file=pathlib.Path("a"), size=2, bodies=["a"])\nbreak_(faces=range(3), class_="x")\n`,
    'selections.py': [
      'from loaded_part_simlab import loaded_part',
      ...[...WRONG_SELECTIONS, ...RIGHT_SELECTIONS].map((each) => `loaded_part(loaded=${each})`),
    ].join('\n'),
    'wrong.py': `${head}break_(class_=5)\nbreak_(facse=1)\nmesh_part()\nmesh_part(cad_file="a", element_type="Quad")\n`,
  });

  const { generalDiagnostics, summary } = JSON.parse(check('pyright/index.js', folder, '--outputjson'));

  const found = generalDiagnostics as { file: string; message: string; range: { start: { line: number } } }[];
  const linesIn = (name: string) =>
    found.filter(({ file }) => file.endsWith(name)).map(({ range }) => range.start.line + 1);
  expect(found.filter(({ file }) => !/(wrong|selections)\.py$/.test(file))).toEqual([]);
  expect(linesIn('wrong.py')).toEqual([2, 3, 4, 5]);
  expect(linesIn('selections.py')).toEqual([2, 3, 4, 5]);
  expect(summary.filesAnalyzed).toBeGreaterThan(Object.keys(SOURCES).length);
});

it('strict tsc, without Node or the DOM, passes generated code and right calls, and fails wrong ones', () => {
  const head =
    'import { breakXml, meshPart } from "./library.simlab"; const simlab = { execute() {}, newDocument() {} };\n';
  const compilerOptions = {
    strict: true,
    noUnusedLocals: true,
    noUnusedParameters: true,
    noUncheckedIndexedAccess: true,
    exactOptionalPropertyTypes: true,
  };
  const folder = folderWith({
    ...filesFor('typescript'),
    'tsconfig.json': JSON.stringify({
      compilerOptions: {
        ...compilerOptions,
        target: 'es2020',
        module: 'node16',
        lib: ['es2020'],
        types: [],
        noEmit: true,
      },
    }),
    'right.ts': `${head}meshPart(simlab, { cadFile: "a", size: 2, bodies: new Set(["a"]) });\nbreakXml({ class_: "x" });\n`,
    'selections.ts': [
      'import { loadedPartXml } from "./loaded_part.simlab";',
      ...[...WRONG_SELECTIONS, ...RIGHT_SELECTIONS].map((each) => `loadedPartXml({ loaded: ${each} });`),
    ].join('\n'),
    'wrong.ts': `${head}breakXml({ class_: 5 });\nbreakXml({ facse: 1 });\nmeshPart(simlab, {});\nmeshPart({ execute() {} }, { cadFile: "a" });\nvoid simlab;`,
  });

  const output = check('typescript/bin/tsc', folder, '-p', '.');

  expect(output.match(/^\S+?\(\d+/gm), output).toEqual(
    ['selections', 'wrong'].flatMap((name) => [2, 3, 4, 5].map((line) => `${name}.ts(${line}`)),
  );
});
