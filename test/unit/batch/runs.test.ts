import { rmSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { command, markAll } from '../../support/generated';
import { sample, XML_SAMPLES } from '../../support/samples';
import { batchOf } from './support';

const STUDY = `<Macro name="study"><Call function="newDocument"/>
  <ImportStep UUID="1"><FileName Value="{{cad_file:path=./../cad/hinge.stp}}"/></ImportStep>
  <Mesh UUID="2"><Size Value="{{size=4 mm}}"/><Layers Value="{{layers:integer=2}}"/></Mesh>
  <ExportSlb UUID="3"><FileName Value="./out/{{cad_file.stem}}{{suffix=}}.slb"/></ExportSlb>
</Macro>`;
const PARTS = {
  'cad/b.stp': '',
  'cad/~$b.stp': '',
  'cad/a [2].stp': '',
  'cad/c.stp/folder': '',
  'cad/old/b.stp': '',
};

it('sends each run in turn, and prints its progress', () => {
  const batch = batchOf(STUDY);
  const { calls, sent, lines } = batch.play('size,suffix\n2,_fine\n4 mm,');
  expect(sent).toBe(batch.xmlOf({ size: 2, suffix: '_fine' }, {}));
  expect(calls.filter(([name]) => name === 'newDocument')).toHaveLength(2);
  expect(lines).toEqual([
    'Run 1 of 2, row 2: size = 2; suffix = _fine',
    'Run 2 of 2, row 3: as recorded',
    expect.stringMatching(/^Sent 2 runs/),
  ]);
});

it('is a dry run outside SimLab, even on a console that has only ASCII', () => {
  expect(batchOf(STUDY).dryRun('size,suffix\n2,_ü', { PYTHONIOENCODING: 'ascii' })).toMatchObject({
    status: 0,
    lines: [
      'Run 1 of 1, row 2: size = 2; suffix = _\\xfc',
      '  would export ./out/hinge_\\xfc.slb',
      'This was a dry run outside SimLab: 1 run checked, and nothing was sent.',
    ],
  });
});

it('lists all mistakes by the row that a spreadsheet shows, and sends nothing', () => {
  const batch = batchOf(STUDY, PARTS);
  const table =
    'Title\n\ncad_file,sise,layers,suffix\n,1,1,"two\nlines"\ncad/*.stp,x,1.5\n\ncad/*.igs\ncad/b.stp';
  const { mistakes, calls, stderr } = batch.play(table);
  expect(mistakes.map((mistake) => mistake.split(':')[0])).toEqual([
    'row 3, column B',
    'row 5, column size',
    'row 5, column layers',
    'row 7, column cad_file',
    'row 8, column cad_file and suffix',
  ]);
  expect(calls).toEqual([]);
  expect(stderr).toContain('study.csv has 5 mistakes, so nothing was sent.');
  expect(batch.dryRun()).toMatchObject({ status: 1, stderr: '', mistakes });
});

it('asks for required parameters, and still checks the other cells', () => {
  const batch = batchOf(command('<A a="{{class:x|y}}" b="{{size=1}}"/><On>{{on:selection}}</On>'));
  expect(batch.dryRun('class,size\n,big').mistakes).toEqual([
    'row 1: on has no default, so it needs a column.',
    expect.stringMatching(/^row 2, column class_: This parameter has no default/),
    expect.stringMatching(/^row 2, column size: The cell must be a number/),
  ]);
});

it('takes a selection as JSON, and names the part of it that is wrong', () => {
  const batch = batchOf(
    command('<On>{{on:selection}}<Entities><Model>m</Model><Face>4,7,</Face></Entities></On>'),
  );
  expect(batch.starter).toBe('\uFEFFon\r\n"{""Model"":""m"",""Face"":[4,7]}"\r\n');
  expect(batch.play().sent).toBe(batch.xmlOf({}));
  expect(batch.play('on\n{"Group": "Holes"}').sent).toBe(batch.xmlOf({ on: { Group: 'Holes' } }));
  expect(batch.play('on;\n{"Model": "m", "Face": "x"}').mistakes[0]).toMatch(
    /^row 2, column on: on\["Face"\] must/,
  );
});

it('leaves blank a selection that follows other parameters', () => {
  const batch = batchOf(command('<A v="{{name=a}}"/><On>{{on:selection}}<Group>"{{name}}",</Group></On>'));
  expect(batch.play(batch.starter.replace('\na', '\nb')).sent).toContain('<Group>"b",</Group>');
});

it('says that the table is missing', () => {
  const batch = batchOf(STUDY);
  rmSync(path.join(batch.folder, 'study.csv'));
  expect(batch.dryRun().mistakes).toEqual([expect.stringMatching(/^The table is missing/)]);
});

it.each(XML_SAMPLES)('the starter of %s, with every value marked, sends the recording', (name) => {
  const batch = batchOf(markAll(sample(name)));
  expect(batch.play().sent).toBe(batch.xmlOf({}));
});

it('checks the last of 10,000 rows before it sends the first', () => {
  const rows = Array.from({ length: 9999 }, (_, index) => `${index},_${index}\n`);
  const { mistakes, calls } = batchOf(STUDY).play(`size,suffix\n${rows.join('')}x,_last`);
  expect(mistakes).toEqual([expect.stringMatching(/^row 10001, column size/)]);
  expect(calls).toEqual([]);
});

describe('a path', () => {
  it('with * gives a run for each file, in sorted order', () => {
    const batch = batchOf(STUDY, PARTS);
    const runs = ['a [2]', 'b'].map((part) => ({ cad_file: batch.pathOf(`cad/${part}.stp`), size: 3 }));
    expect(batch.play('cad_file,size\ncad\\*.stp,3').sent).toBe(batch.xmlOf(...runs));
    expect(batch.play('cad_file,size\ncad/*[2].stp,3').sent).toBe(batch.xmlOf(runs[0]));
  });

  it('gets a note where several parts would share their ids', () => {
    const batch = batchOf(command('<File Value="{{cad_file:path=a.stp}}"/><Face>{{faces=7,}}</Face>'), PARTS);
    const notesOn = (row: string) =>
      batch.dryRun(`cad_file,faces\n${row}`).lines.filter((line) => /^Note/.test(line));
    expect(notesOn('cad/*.stp,4')).toEqual([
      expect.stringMatching(/^Note: Row 2 reads other files with the same faces/),
    ]);
    expect(notesOn(',4\ncad/b.stp,\ncad/b.stp,')).toEqual([expect.stringMatching(/^Note: Row 3 reads/)]);
    expect(notesOn('cad/b*.stp,4\ncad/a*.stp,5')).toEqual([]);
    expect(notesOn('moved/a.stp,')).toEqual([expect.stringMatching(/does not exist/)]);
  });

  it('may have the quotes that Windows copies it with', () => {
    const batch = batchOf(STUDY);
    expect(batch.play('cad_file\n"""D:\\a b.stp"""').sent).toBe(batch.xmlOf({ cad_file: 'D:/a b.stp' }));
  });

  it('that does not exist gets a note, but only the first ten do', () => {
    const rows = Array.from({ length: 30 }, (_, index) => `${index}.stp\n`);
    const { lines } = batchOf(STUDY).dryRun(`cad_file\n${rows.join('')}`);
    expect(lines.slice(9, 12)).toEqual([
      expect.stringMatching(/^Note: Row 11, column cad_file: .*9\.stp does not exist/),
      "Note: In all, 30 of the table's files do not exist.",
      expect.stringMatching(/^Run 1 of 30/),
    ]);
  });

  it('is relative to the table, unless it is the recorded one or in full', () => {
    const batch = batchOf(STUDY, PARTS);
    const { sent, lines } = batch.play('cad_file\n./cad/b.stp\n./../cad/hinge.stp\nD:\\x\\lid.stp');
    expect(sent).toBe(batch.xmlOf({ cad_file: batch.pathOf('cad/b.stp') }, {}, { cad_file: 'D:/x/lid.stp' }));
    expect(lines[0]).toBe('Note: Row 4, column cad_file: D:/x/lid.stp does not exist.');
  });

  it('stays as typed after other text, and takes one * a row, for files that are read', () => {
    const batch = batchOf(
      `<Macro name="m">${command('<A a="{{a:path=a}}" b="{{b:path=b}}" c="D:/{{c:path=c}}"/>')}
      <Save UUID="2"><File Value="{{out:path=}}"/></Save></Macro>`,
      PARTS,
    );
    expect(batch.play('c\nx/y.stp').sent).toContain('c="D:/x/y.stp"');
    expect(batch.play('a,b,c,out\ncad/*,cad/*,cad/*,cad/*').mistakes).toEqual([
      expect.stringMatching(/column b: a has a \* too/),
      expect.stringMatching(/column c: A \* cannot be used here/),
      expect.stringMatching(/column out: .*would overwrite them/),
    ]);
  });
});

describe('runs that export to the same file', () => {
  const exporting = (tag: string, children: string) =>
    batchOf(`<Macro name="m">${command('<A v="{{size=1}}"/>')}<${tag} UUID="2">${children}</${tag}></Macro>`);

  it('are found where two parts have one name', () => {
    expect(batchOf(STUDY, PARTS).dryRun('cad_file\ncad/**/*.stp').mistakes).toEqual([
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
  ])('are found in <%s>%s', (tag, children, table) => {
    expect(exporting(tag, children).dryRun(table).mistakes).toEqual([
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
  ])('are not seen in <%s>%s', (tag, children, table) => {
    expect(exporting(tag, children).dryRun(table)).toMatchObject({ status: 0, mistakes: [] });
  });

  it('are told apart by a name that stays as typed, where the folder has a field of its own', () => {
    const batch = exporting('ExportFem', '<Folder Value="D:/jobs"/><FileName Value="{{out:path=a.fem}}"/>');
    expect(batch.play('out\na.fem\nb.fem').sent).toBe(batch.xmlOf({}, { out: 'b.fem' }));
  });

  it('include one that would replace the table', () => {
    const batch = exporting('ExportResponses', '<FileName Value="{{out:path=a.csv}}"/>');
    expect(batch.dryRun('out\nstudy.csv').mistakes).toEqual([
      'row 2, column out: ExportResponses would overwrite this table.',
    ]);
  });
});
