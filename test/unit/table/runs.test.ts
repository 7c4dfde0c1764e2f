/** From rows to runs, and the files that those read and write. */
import { describe, expect, it } from 'vitest';
import { command, markAll } from '../../support/generated';
import { sample, XML_SAMPLES } from '../../support/samples';
import { PARTS, STUDY } from '../batch/support';
import { batchTableOf } from './support';

it('asks for required parameters, and still checks the other cells', async () => {
  const batch = batchTableOf(command('<A a="{{kind:x|y}}" b="{{size=1}}"/><On>{{on:selection}}</On>'));
  expect((await batch.read('kind,size\n,big')).mistakes).toEqual([
    'row 1: on has no default, so it needs a column.',
    expect.stringMatching(/^row 2, column kind: This parameter has no default/),
    expect.stringMatching(/^row 2, column size: The cell must be a number/),
  ]);
});

it('takes a selection as JSON, and names the part of it that is wrong', async () => {
  const batch = batchTableOf(
    command('<On>{{on:selection}}<Entities><Model>m</Model><Face>4,7,</Face></Entities></On>'),
  );
  expect(batch.starter).toBe('\uFEFFon\r\n"as recorded ({""Model"":""m"",""Face"":[4,7]})"\r\n');
  expect((await batch.read()).sent).toBe(batch.xmlOf({}));
  expect((await batch.read('on\n{"Group": "Holes"}')).sent).toBe(batch.xmlOf({ on: { Group: 'Holes' } }));
  expect((await batch.read('on;\n{"Model": "m", "Face": "x"}')).mistakes[0]).toMatch(
    /^row 2, column on: on\["Face"\] must/,
  );
});

it('shows no value for a selection that follows other parameters', async () => {
  const batch = batchTableOf(
    command('<A v="{{name=a}}"/><On>{{on:selection}}<Group>"{{name}}",</Group></On>'),
  );
  expect((await batch.read(batch.starter.replace('as recorded (a)', 'b'))).sent).toContain(
    '<Group>"b",</Group>',
  );
});

it.each(XML_SAMPLES)('the starter of %s, with every value marked, sends the recording', async (name) => {
  const batch = batchTableOf(markAll(sample(name)));
  expect((await batch.read()).sent).toBe(batch.xmlOf({}));
});

describe('a path', () => {
  it('with * gives a run for each file, in sorted order', async () => {
    const batch = batchTableOf(STUDY, PARTS);
    const runs = ['a [2]', 'b'].map((part) => ({ cad_file: batch.pathOf(`cad/${part}.stp`), size: 3 }));
    expect((await batch.read('cad_file,size\ncad\\*.stp,3')).sent).toBe(batch.xmlOf(...runs));
    expect((await batch.read('cad_file,size\ncad/*[2].stp,3')).sent).toBe(batch.xmlOf(runs[0]));
  });

  it('gets a note where several parts would share their ids', async () => {
    const batch = batchTableOf(
      command('<File Value="{{cad_file:path=a.stp}}"/><Face>{{faces=7,}}</Face>'),
      PARTS,
    );
    const notesOn = async (row: string) => (await batch.read(`cad_file,faces\n${row}`)).notes;
    expect(await notesOn('cad/*.stp,4')).toEqual([
      expect.stringMatching(/^row 2, column cad_file: This row reads other files with the same faces/),
    ]);
    expect(await notesOn(',4\ncad/b.stp,\ncad/b.stp,')).toEqual([expect.stringMatching(/^row 3/)]);
    expect(await notesOn('cad/b*.stp,4\ncad/a*.stp,5')).toEqual([]);
    expect(await notesOn('moved/a.stp,')).toEqual([expect.stringMatching(/does not exist/)]);
  });

  it('with * finds files in any letter case, and no hidden ones', async () => {
    const batch = batchTableOf(STUDY, {
      'cad/a.stp': '',
      'cad/B.STP': '',
      'cad/.c.stp': '',
      'cad/x/y/Ü.stp': '',
    });
    const found = async (cell: string) =>
      (await batch.read(`cad_file\n${cell}`)).runs.map((run) => run.cad_file);
    expect(await found('cad/*.stp')).toEqual(['cad/B.STP', 'cad/a.stp'].map(batch.pathOf));
    expect(await found('C*/**/ü*')).toEqual([batch.pathOf('cad/x/y/Ü.stp')]);
    expect(await found('cad/**')).toHaveLength(3);
  });

  it('may have the quotes that Windows copies it with', async () => {
    const batch = batchTableOf(STUDY);
    expect((await batch.read('cad_file\n"""D:\\a b.stp"""')).sent).toBe(
      batch.xmlOf({ cad_file: 'D:/a b.stp' }),
    );
  });

  it('that does not exist gets a note, but only the first ten do', async () => {
    const rows = Array.from({ length: 30 }, (_, index) => `${index}.stp\n`);
    const { notes } = await batchTableOf(STUDY).read(`cad_file\n${rows.join('')}`);
    expect([notes.length, notes[0]]).toEqual([11, "In all, 30 of the table's files do not exist."]);
  });

  it('is relative to the table, unless it is the recorded one or in full', async () => {
    const batch = batchTableOf(STUDY, PARTS);
    const { sent, notes } = await batch.read('cad_file\n./cad/b.stp\n./../cad/hinge.stp\nD:\\x\\lid.stp');
    expect(sent).toBe(batch.xmlOf({ cad_file: batch.pathOf('cad/b.stp') }, {}, { cad_file: 'D:/x/lid.stp' }));
    expect(notes[0]).toBe('row 4, column cad_file: D:/x/lid.stp does not exist.');
  });

  it('stays as typed after other text, and takes one * a row, for files that are read', async () => {
    const batch = batchTableOf(
      `<Macro name="m">${command('<A a="{{a:path=a}}" b="{{b:path=b}}" c="D:/{{c:path=c}}"/>')}
      <Save UUID="2"><File Value="{{out:path=}}"/></Save></Macro>`,
      PARTS,
    );
    expect((await batch.read('c\nx/y.stp')).sent).toContain('c="D:/x/y.stp"');
    expect((await batch.read('a,b,c,out\ncad/*,cad/*,cad/*,cad/*')).mistakes).toEqual([
      expect.stringMatching(/column b: a has a \* too/),
      expect.stringMatching(/column c: A \* cannot be used here/),
      expect.stringMatching(/column out: .*would overwrite them/),
    ]);
  });
});

describe('runs that export to the same file', () => {
  const exporting = (tag: string, children: string) =>
    batchTableOf(
      `<Macro name="m">${command('<A v="{{size=1}}"/>')}<${tag} UUID="2">${children}</${tag}></Macro>`,
    );

  it('are found where two parts have one name', async () => {
    expect((await batchTableOf(STUDY, PARTS).read('cad_file\ncad/**/*.stp')).mistakes).toEqual([
      expect.stringContaining(
        'row 2 (cad/b.stp) and row 2 (cad/old/b.stp) would export to the same file, ./out/b.slb',
      ),
    ]);
  });

  it.each([
    ['ExportSlb', '<FileName Value="out/a.slb"/>', 'size\n1\n2'],
    ['SaveAs', '<File>a.slb</File>', 'size\n1\n2'],
    ['ExportandSolve', '<Path Value="D:/jobs"/><FileName Value="job"/>', 'size\n1\n2'],
    ['Report', '<OutputFile Value="a.html"/>', 'size\n1\n2'],
    ['ExportSlb', '<File Value="{{out:path=out/a.slb}}"/>', 'size,out\n1,\n2,.\\OUT\\x\\..\\A.slb'],
    ['ExportSlb', '<FileName Value="{{out=}}"/>', 'out\na\na'],
  ])('are found in <%s>%s', async (tag, children, table) => {
    expect((await exporting(tag, children).read(table)).mistakes).toEqual([
      expect.stringMatching(`row 2 and row 3 would export to the same file.*macro's ${tag}`),
    ]);
  });

  it.each([
    ['ImportStep', '<FileName Value="a.stp"/>', 'size\n1\n2'],
    ['ExportSlb', '<FileName Value="{{out=}}"/><UseFileName Value="1"/><Version Value="2.1"/>', 'size\n1\n2'],
    ['ExportSlb', '<FileName Value="$Out"/><TemplateFile Value="a.cfg"/><Model>a.gda</Model>', 'size\n1\n2'],
    ['ExportSlb', '<File Value="{{size}}.slb"/><File Value="{{size}}.slb"/>', 'size\n1\n2'],
    ['ExportFem', '<FilePath Value="D:/jobs"/><FileName Value="{{size}}.fem"/>', 'size\n1\n2'],
    ['ExportFem', '<Folder Value="D:/{{size}}"/><FileName Value="a.fem"/>', 'size\n1\n2'],
  ])('are not seen in <%s>%s', async (tag, children, table) => {
    expect(await exporting(tag, children).read(table)).toMatchObject({ mistakes: [] });
  });

  it('are told apart by a name that stays as typed, where the folder has a field of its own', async () => {
    const batch = exporting('ExportFem', '<Folder Value="D:/jobs"/><FileName Value="{{out:path=a.fem}}"/>');
    expect((await batch.read('out\na.fem\nb.fem')).sent).toBe(batch.xmlOf({}, { out: 'b.fem' }));
  });

  it('include one that would replace the table', async () => {
    const batch = exporting('ExportResponses', '<FileName Value="{{out:path=a.csv}}"/>');
    expect((await batch.read('out\nstudy.csv')).mistakes).toEqual([
      'row 2, column out: ExportResponses would overwrite this table.',
    ]);
  });
});

describe('an export over an input', () => {
  const REMESH = `<Macro name="remesh"><Call function="newDocument"/>
    <ImportSlb UUID="1"><FileName Value="{{model:path=D:/models/hinge.slb}}"/></ImportSlb>
    <ExportSlb UUID="2"><FileName Value="{{folder:path=D:/out}}/{{model.stem}}{{suffix=}}.slb"/></ExportSlb>
  </Macro>`;
  const read = (rows: string, macro = REMESH) =>
    batchTableOf(macro, { 'models/a.slb': '', 'models/a_2.slb': '' }).read(`model,folder,suffix\n${rows}`);

  it.each([
    ['of its own run', 'models/a.slb,MODELS,', 'row 2'],
    ['as recorded', ',D:/models,', 'row 2'],
    ['of an earlier run', 'models/a_2.slb,out,\nmodels/a.slb,models,_2', 'row 2'],
    ['of a later run', 'models/a.slb,models,_2\nmodels/a_2.slb,out,', 'row 3'],
  ])('%s is a mistake', async (_, rows, reader) => {
    expect((await read(rows)).mistakes).toEqual([
      expect.stringMatching(`ExportSlb would overwrite .*slb, which ${reader} reads`),
    ]);
  });

  it('is none where a later row reads what an earlier one makes', async () => {
    expect((await read('models/a.slb,models,_3\nmodels/a_3.slb,out,')).runs).toHaveLength(2);
  });

  it('gets a note where the recording itself saved over its input', async () => {
    const { runs, notes } = await read('models/a.slb,models,', REMESH.replace('D:/out', 'D:/models'));
    expect(runs).toHaveLength(1);
    expect(notes).toEqual([expect.stringContaining('The recording saved over its input too')]);
  });

  it('is none where a run reads what it has exported', async () => {
    const macro = `<Macro name="m"><ExportSlb UUID="1"><FileName Value="{{out:path=a.slb}}"/></ExportSlb>
      <ImportSlb UUID="2"><FileName Value="{{out}}"/></ImportSlb></Macro>`;
    expect((await batchTableOf(macro, { 'b.slb': '' }).read('out\nb.slb')).runs).toHaveLength(1);
  });
});

describe("an export's name", () => {
  const read = (path: string, labels: string[]) =>
    batchTableOf(`<ExportSlb UUID="1"><FileName Value="${path}"/></ExportSlb>`, { 'old/a': '' }).read(
      ['label', ...labels].join('\n'),
    );

  it('is a mistake where Windows forbids it', async () => {
    const labels = [
      'ratio 3:1',
      'which?',
      '6" pipe',
      'a|b',
      '<5',
      '2*3',
      'NUL',
      'com1.old',
      '1/2 inch',
      '"two\nlines"',
      'a\\b',
    ];
    const { mistakes } = await read('./{{label=base}}.slb', labels);
    expect(mistakes).toEqual(labels.map((_, at) => expect.stringMatching(`^row ${at + 2}, column label: `)));
    expect(mistakes[0]).toContain('./ratio 3:1.slb. Windows forbids ":"');
    expect((await read('D:/{{label=base}}/a.slb', ['etc.'])).mistakes).toHaveLength(1);
  });

  it('may have a drive, a folder that exists, and words that only start like a device', async () => {
    expect((await read('./{{label=base}}.slb', ['old/b', 'console', 'etc.', '2.5'])).runs).toHaveLength(4);
    expect((await read('{{label=base}}.slb', ['D:\\out\\a', '//server/share/../a'])).runs).toHaveLength(2);
  });
});
