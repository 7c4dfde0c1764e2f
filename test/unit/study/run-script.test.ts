import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { joinSentText, render } from '../../../server/src/emit/render';
import { openStudy } from '../../../server/src/workspace/study/open';
import { prepareStudy } from '../../../server/src/workspace/study/prepare';
import { folderWith, read } from '../../support/folder';
import { play, python } from '../../support/python';
import { PLATE } from './support';

const open = (folder: string) => openStudy({ path: path.join(folder, 'a.simlab.xml') });
const file = (tag: string, name: string) => `<${tag} UUID="1"><FileName Value="${name}"/></${tag}>`;

/** Plays the only run of a macro with these steps, and gives the paths that it sends. */
async function pathsSentBy(steps: string[], table = 'size\n2') {
  const macro = `<Macro name="a"><Mesh UUID="1"><Size Value="{{size=4}}"/></Mesh>${steps.join('')}</Macro>`;
  const folder = folderWith({ 'a.simlab.xml': macro, 'a.csv': table });
  const study = await open(folder);
  const [script] = (await prepareStudy(study)).scripts;
  const slashed = (text: string) => text.replaceAll('\\', '/');
  const sent = play(script)
    .flatMap(([name, xml]) => (name === 'execute' ? xml : []))
    .slice(1)
    .join('');
  const paths = [...sent.matchAll(/Value="([^"]*)"/g)].map(([, value]) =>
    value.replace(slashed(path.dirname(script)), 'RUN').replace(slashed(folder), 'MACRO'),
  );
  return { paths, warnings: study.warnings.map(({ message }) => message).join('\n') };
}

describe('run.py', () => {
  it('sends what render gives and nothing else, notes its progress, and is ASCII in the syntax of Python 3.5', async () => {
    const macro = `<Macro name="a"><Call function="newDocument"/><Odd-Tag UUID="1"><Name>{{name:text=a}} é\\n'''</Name></Odd-Tag>
      <Call function="quitApplication"/></Macro>`;
    const folder = folderWith({ 'a.simlab.xml': macro, 'a.csv': `name\n"x'''' \\ 板 😀 <&\nimport os"` });
    const study = await open(folder);
    const [script] = (await prepareStudy(study)).scripts;
    const rendering = render(study.macro, study.runs[0].arguments);
    expect(play(script)).toEqual([
      ['newDocument'],
      ['execute', rendering.ok && joinSentText(rendering.commands[0])],
      ['quitApplication'],
    ]);
    expect(read(path.dirname(script), 'run_progress.txt')).toMatch(/"step": 3}\n{"endedAt"/);
    const check =
      'import ast, sys; print(type(ast.parse(sys.stdin.read(), feature_version=(3, 5))).__name__)';
    expect(python(['-c', check], { input: readFileSync(script, 'latin1') }).trim()).toBe('Module');
    expect(readFileSync(script, 'latin1')).toMatch(/^[\n -~]*$/);
  });

  it.each([
    [
      "starts inputs in the macro's folder, and exports to its own",
      [
        file('ImportStep', './cad/../a.stp'),
        file('ImportStep', 'D:/cad/b.stp'),
        file('ExportSlb', 'D:/out/a &amp; b.slb'),
      ],
      ['MACRO/a.stp', 'D:/cad/b.stp', 'RUN/a &amp; b.slb'],
    ],
    [
      'reads an export again where it went, but only after it was written',
      [file('ImportSlb', 'm/a.slb'), file('ExportSlb', 'm/a.slb'), file('ImportSlb', './M/a.slb')],
      ['MACRO/m/a.slb', 'RUN/a.slb', 'RUN/a.slb'],
    ],
    [
      'keeps exports of one name apart, and off its own files',
      [
        file('ExportSlb', 'x/a.slb'),
        file('ExportSlb', 'y/A.slb'),
        file('ExportLog', 'z/run_LogFile.txt'),
        file('ImportSlb', 'y/A.slb'),
      ],
      ['RUN/a.slb', 'RUN/exports-2/A.slb', 'RUN/exports-3/run_LogFile.txt', 'RUN/exports-2/A.slb'],
    ],
    [
      'moves a folder that has a field of its own',
      [
        '<ExportDeck UUID="1"><Folder Value="D:/jobs/"/><FileName Value="a.fem"/></ExportDeck>',
        '<ImportDeck UUID="1"><Folder Value="./in"/><FileName Value="b.fem"/></ImportDeck>',
        '<ExportImages UUID="1"><Folder Value="D:/jobs"/></ExportImages>',
      ],
      ['RUN/', 'a.fem', 'MACRO/in', 'b.fem', 'RUN'],
    ],
  ])('%s', async (_, steps, paths) => {
    expect((await pathsSentBy(steps)).paths).toEqual(paths);
  });

  it('exports into its own folder, also where its row gives a place', async () => {
    const steps = [file('ExportSlb', '{{out:path=D:/out}}/a.slb'), file('ExportSlb', 'D:/out/b.slb')];
    expect((await pathsSentBy(steps, 'out\nhere')).paths).toEqual(['RUN/a.slb', 'RUN/b.slb']);
  });

  it('never saves over its input, though the recording did', async () => {
    const steps = [file('ImportSlb', '{{from:path=a.slb}}'), file('ExportSlb', '{{to:path=a.slb}}')];
    expect((await pathsSentBy(steps, 'from\nb.slb')).paths).toEqual(['MACRO/b.slb', 'RUN/a.slb']);
    await expect(pathsSentBy(steps, 'from,to\nb.slb,b.slb')).rejects.toThrow('would overwrite');
  });

  it('says what it guesses', async () => {
    const { paths, warnings } = await pathsSentBy([
      file('ExportSolverInput', 'D:/job/a.fem'),
      file('ImportResults', 'D:/job/a.h3d'),
      file('ImportStep', 'D:/job/a.stp'),
      file('Solve', 'D:/job/b.txt'),
    ]);
    expect(paths).toEqual(['RUN/a.fem', 'RUN/a.h3d', 'D:/job/a.stp', 'RUN/b.txt']);
    for (const words of [
      'Step 3, ImportResults, reads a.h3d',
      'Step 4, ImportStep, reads D:/job/a.stp, which does not exist.',
      'Step 5, Solve, does not say',
    ])
      expect(warnings).toContain(words);
  });
});

it.each(['ExportSlb', 'ImportSlb'])('refuses a file of %s that only SimLab can name', async (tag) => {
  await expect(pathsSentBy([file(tag, '$Out')])).rejects.toThrow(`Step 2, ${tag}, names a file by $Out`);
});

describe("a run's identity", () => {
  const foldersIn = async (folder: string) =>
    (await open(folder)).runs.map((run) => path.basename(run.folder));
  const study = (table: string) =>
    folderWith({ 'a.simlab.xml': PLATE, 'a.csv': table, 'cad/plate.stp': '1', 'cad/lever.stp': '1' });

  it('is what it sends, in any row, spelling or place of the study', async () => {
    const folder = study('cad_file,size\ncad/lever.stp,2\n,4\n,2');
    const [lever, recorded, two] = await foldersIn(folder);
    expect(lever).toMatch(/^lever-2mm-[\da-f]+$/);
    expect(
      await foldersIn(study('size,cad_file\n2 mm,cad/plate.stp\n4 mm,\n2,./cad/lever.stp\n2,')),
    ).toMatchObject([
      expect.stringContaining(two.slice(-10)),
      recorded,
      lever,
      expect.stringContaining(two.slice(-10)),
    ]);
  });

  it("outlasts a change of the macro's default", async () => {
    const folder = study('size\n2');
    const [script] = (await prepareStudy(await open(folder))).scripts;
    const copy = folderWith();
    cpSync(folder, copy, { recursive: true });
    writeFileSync(path.join(copy, 'a.simlab.xml'), PLATE.replace('=4 mm', '=2 mm'));
    expect(await foldersIn(copy)).toEqual([path.basename(path.dirname(script))]);
  });

  it('is the same with other white space between tags, but not in a value', async () => {
    const foldersWith = (command: string) =>
      foldersIn(
        folderWith({
          'a.simlab.xml': `<A UUID="1"><Size Value="{{size=4}}"/>${command}</A>`,
          'a.csv': 'size\n2',
        }),
      );
    const plain = await foldersWith('<B><C></C></B><D></D>');
    expect(await foldersWith('\r\n\t<B>\n <C></C> </B>\n<D>\n  </D>')).toEqual(plain);
    expect(await foldersWith('<B><C> </C></B><D></D>')).not.toEqual(plain);
  });

  it.each([
    ['cad/plate.stp', '2'],
    ['a.csv', 'size\n2.5'],
    ['a.simlab.xml', PLATE.replace('newDocument', 'resetModel')],
    ['a.simlab.xml', PLATE.replace('UUID="2"', 'UUID="5"')],
  ])('changes with %s', async (name, text) => {
    const folder = study('size\n2');
    const before = await foldersIn(folder);
    writeFileSync(path.join(folder, name), text);
    expect(await foldersIn(folder)).not.toEqual(before);
  });
});
