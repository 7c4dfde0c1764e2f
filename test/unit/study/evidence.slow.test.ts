import { existsSync, mkdirSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { runProgram } from '../../../tooling/support/programs';
import { folderWith, read } from '../../support/folder';
import { standInLauncher } from '../../support/stand-in';
import { PLATE, plateStudy, statusesOf } from './support';

type Study = ReturnType<typeof plateStudy>;
const withStep = (step: string) => PLATE.replace('<TetMesher', `${step}<TetMesher`);
const prepare = (study: Study) => study.run('--prepare').stdout.trim();
/** A script that refuses its inputs ends its launcher with an error. */
const schedule = (study: Study, script: string) =>
  runProgram(standInLauncher(study.folder), ['-auto', script]).catch(() => undefined);

describe('the log', () => {
  it('passes no run without statuses', () => {
    const study = plateStudy('size\n2', [{ does: 'no status' }]);
    expect(study.records()).toEqual([
      expect.objectContaining({
        status: 'unfinished',
        results: {},
        failures: [{ reason: expect.stringContaining('no status') }],
      }),
    ]);
  });

  it('may stop in the name of a closing quitApplication', () => {
    const study = plateStudy('size\n2', [{ at: 'quitApplication', does: 'crash' }]);
    study.write('plate.simlab.xml', PLATE.replace('</Macro>', '<Call function="quitApplication"/>$&'));
    expect(study.records()).toMatchObject([{ status: 'passed', warnings: [] }]);
  });

  it('names the step that lacks its status', () => {
    const study = plateStudy('size\n2', [{ at: 'TetMesher', does: 'no status' }]);
    expect(study.records()).toMatchObject([
      { status: 'passed', warnings: ['The log gives no status for step 3 (TetMesher).'] },
    ]);
  });
});

it.each(['', 'Other, 1.00000000E+00\n'])(
  'fails a run whose export lacks a response that the macro makes',
  (other) => {
    const text = `Response, value\n${other}Stress, 2.41730552E+02`;
    const study = plateStudy('size\n2', [{ at: 'ExportResponses', does: 'export', text }]);
    const responses = ['Stress', 'Tip'].map(
      (name) => `<CreateResponseNew UUID="8"><Name Value="${name}"/></CreateResponseNew>`,
    );
    study.write('plate.simlab.xml', withStep(responses.join('')));
    expect(study.records()).toMatchObject([
      {
        status: 'failed',
        failures: [{ reason: 'tip.csv: The response Tip, which the macro makes, is missing.' }],
      },
    ]);
  },
);

it('warns of a file that a step may write, and that is not there', () => {
  const study = plateStudy('size\n2', [{ at: 'CalculateArea', does: 'no export' }]);
  study.write(
    'plate.simlab.xml',
    withStep('<CalculateArea UUID="8"><FileName Value="./area.txt"/></CalculateArea>'),
  );
  expect(study.records()[0].warnings).toContain('Step 3 (CalculateArea) has not written area.txt.');
});

it.each([
  ['<OutputFile Checked="0" Value="./last.txt"/>', 'passed'],
  ['<WriteMatFile Value="0"/><MatFile Value="./last.mat"/>', 'passed'],
  ['<WriteMatFile Value="{{write=0}}"/><MatFile Value="./last.mat"/>', 'failed'],
  ['<WriteMatFile Value="1"/><MatFile Value="./last.mat"/>', 'failed'],
])('judges a run that has not written the file of %s as %s', (fields, status) => {
  const study = plateStudy('size\n2');
  study.write(
    'plate.simlab.xml',
    withStep(`<ExportSlb UUID="8"><FileName Value="./a.slb"/>${fields}</ExportSlb>`),
  );
  expect(statusesOf(study.records())).toEqual([status]);
});

it('sends nothing when the script of an ended run is played again', async () => {
  const study = plateStudy('size\n2');
  const script = prepare(study);
  await schedule(study, script);
  const [{ folder }] = study.results();
  const exported = read(folder, 'tip.csv');
  standInLauncher(study.folder, [{ at: 'ExportResponses', does: 'export', text: 'other' }]);
  await schedule(study, script);
  expect([statusesOf(study.results()), read(folder, 'tip.csv')]).toEqual([['passed'], exported]);
});

describe('an input', () => {
  it.each([undefined, 'ImportStep'])('that is replaced at %s gives the first part no numbers', (at) => {
    const study = plateStudy('size\n2');
    study.write('cad/plate.stp', '1');
    const file = path.join(study.folder, 'cad/plate.stp');
    standInLauncher(study.folder, [{ at, does: 'write', file, text: '2', once: true }]);
    expect(study.records()).toMatchObject([
      { status: 'unfinished', failures: [{ reason: expect.stringContaining('plate.stp') }] },
    ]);
    study.write('cad/plate.stp', '1');
    expect(statusesOf(study.results())).toEqual(['unfinished']);
    expect(study.records()).toMatchObject([{ status: 'passed', results: { Part: 1 } }]);
  });

  it('that is replaced after --prepare stops the run, although it is put back', async () => {
    const study = plateStudy('size\n2');
    const script = prepare(study);
    study.write('cad/plate.stp', '2');
    await schedule(study, script);
    study.write('cad/plate.stp', 'plate');
    expect(study.results()).toMatchObject([
      { status: 'unfinished', failures: [{ reason: expect.stringContaining('nothing was sent') }] },
    ]);
  });

  it('that is replaced after its run has ended takes nothing from the run', async () => {
    const study = plateStudy('size\n2');
    await schedule(study, prepare(study));
    study.write('cad/plate.stp', '2');
    expect(study.results()[0].earlier?.results.Stress).toBe(241.231876);
  });

  it.each([
    ['cad/top.CATProduct', 'top', 'cad/sub/pin.CATPart'],
    ['cad/top.stp', "#9=DOCUMENT_FILE('pin.stp','',$);", 'cad/sub/pin.stp'],
    ['cad/top.prt', '\0top.prt\0pin.prt\0', 'cad/sub/pin.prt'],
    ['cad/top.fem', "$ deck\nINCLUDE 'sub/loads.inc'", 'cad/sub/loads.inc'],
  ])('such as %s counts with the files below it', async (top, text, part) => {
    const study = plateStudy(`cad_file\n${top}`);
    mkdirSync(path.join(study.folder, 'cad/sub'));
    study.write(top, text);
    const script = prepare(study);
    study.write(part, '1');
    await schedule(study, script);
    expect(statusesOf(study.results('--all'))).toEqual(['waiting', 'unfinished']);
    expect(statusesOf(study.records())).toEqual(['passed']);
    study.write(part, '2');
    expect(study.results()[0].earlier?.changed).toEqual([`${part} has changed.`]);
  });

  it.each(['plate.stp', 'plate.prt'])('such as the part %s counts alone', (name) => {
    const study = plateStudy(`cad_file\ncad/${name}`);
    study.write(`cad/${name}`, `FILE_NAME('${name}')`);
    study.run();
    study.write('cad/other.prt', 'other');
    expect(statusesOf(study.results())).toEqual(['passed']);
  });

  it("that is a folder counts with its files, but not with the study's own", () => {
    const study = plateStudy('size\n2');
    study.write('plate.simlab.xml', withStep('<ImportAll UUID="5"><Folder Value="."/></ImportAll>'));
    study.run();
    study.write('plate.csv', 'size\n2\n3');
    expect([statusesOf(study.records()), study.played()]).toEqual([
      ['passed', 'passed'],
      ['2mm', '3mm'],
    ]);
    study.write('cad/loads.txt', '5');
    expect(study.results()[0].earlier?.changed).toEqual(['cad/loads.txt is new.']);
  });

  it("that is a link to the study's folder does not count with the study's own files", () => {
    const [study, link] = [plateStudy('size\n2'), path.join(folderWith(), 'link')];
    symlinkSync(study.folder, link, 'junction');
    study.write('plate.simlab.xml', withStep(`<ImportAll UUID="5"><Folder Value="${link}"/></ImportAll>`));
    study.run();
    expect(statusesOf(study.results())).toEqual(['passed']);
  });

  it("that is a folder elsewhere counts with files that are named as a study's are", () => {
    const study = plateStudy('size\n2');
    study.write('plate.simlab.xml', withStep('<ImportAll UUID="5"><Folder Value="./cad"/></ImportAll>'));
    study.write('cad/flow_results.csv', '1');
    study.run();
    study.write('cad/flow_results.csv', '2');
    expect(study.results()[0].earlier?.changed).toEqual(['cad/flow_results.csv has changed.']);
  });

  it.each(['CalculateArea', 'DumpAreas'])('is never the file that %s writes', (tag) => {
    const study = plateStudy('size\n2\n3');
    study.write('plate.simlab.xml', withStep(`<${tag} UUID="5"><FileName Value="./area.txt"/></${tag}>`));
    study.write('area.txt', 'of the recording');
    study.run();
    const records = study.records();
    expect([statusesOf(records), study.played().length]).toEqual([['passed', 'passed'], 2]);
    expect([read(study.folder, 'area.txt'), read(records[0].folder, 'area.txt')]).toEqual([
      'of the recording',
      `${tag} at 4.0\n`,
    ]);
  });
});

it('passes a run whose big export was deleted before anybody asked for its results', async () => {
  const study = plateStudy('size\n2');
  study.write('plate.simlab.xml', withStep('<ExportSlb UUID="5"><FileName Value="./a.slb"/></ExportSlb>'));
  const script = prepare(study);
  await schedule(study, script);
  rmSync(path.join(script, '../a.slb'));
  expect(statusesOf(study.results())).toEqual(['passed']);
});

describe('an export that its row gives a place', () => {
  it('is copied there, in place of the copy of an earlier run', () => {
    const study = plateStudy('');
    for (const size of [2, 3, 2]) {
      study.write('plate.csv', `size,out\n${size},here`);
      const [{ folder }] = study.records();
      expect(read(study.folder, 'here/tip.csv')).toBe(read(folder, 'tip.csv'));
    }
    expect([readdirSync(path.join(study.folder, 'here')), study.played()]).toEqual([
      ['tip.csv'],
      ['2mm-here', '3mm-here'],
    ]);
  });

  it("is told from another run's copy after the run's own file was deleted", () => {
    const study = plateStudy('size,out\n2,here');
    rmSync(path.join(study.records()[0].folder, 'tip.csv'));
    expect(study.run().status).toBe(0);
    rmSync(path.join(study.folder, 'here/tip.csv'));
    for (const size of [3, 2]) {
      study.write('plate.csv', `size,out\n${size},here`);
      expect(study.run().stderr.includes("the copy of another run's export")).toBe(size === 2);
    }
  });

  it('is not copied from a run that failed', () => {
    const study = plateStudy('size,out\n2,here', [{ at: 'TetMesher', does: 'fail' }]);
    expect([statusesOf(study.records()), existsSync(path.join(study.folder, 'here'))]).toEqual([
      ['failed'],
      false,
    ]);
  });

  it("never replaces, nor is read from, another's file", () => {
    const study = plateStudy('size,out\n2,here');
    const [{ results }] = study.records();
    const other = 'Response, value\nStress, 9.99000000E+02';
    study.write('here/tip.csv', other);
    expect(study.run()).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('tip.csv is not the export of row 2'),
    });
    expect([study.results()[0].results, read(study.folder, 'here/tip.csv')]).toEqual([results, other]);
  });

  const SAVING = withStep('<ExportSlb UUID="5"><FileName Value="{{to:path=./a.slb}}"/></ExportSlb>');

  it.each([
    ['cad_file,to\n,out/b.slb\nout/b.slb,', "cannot read another's export"],
    ['cad_file,to\nas recorded,\na.slb,c.slb', "cannot read another's export"],
    ['to\nlink/plate.stp', 'would overwrite'],
    ['cad_file,to\ncad/top.asm,cad/b.stp', 'among the files that count with the input'],
  ])('is refused for the table %j', (table, words) => {
    const study = plateStudy(table);
    study.write('plate.simlab.xml', SAVING);
    study.write('cad/top.asm', 'top');
    symlinkSync('cad', path.join(study.folder, 'link'), 'junction');
    expect(study.run()).toMatchObject({ status: 1, stderr: expect.stringContaining(words) });
    expect(study.played()).toEqual([]);
  });
});
