/** What a table's file, header and cells mean. */
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { command } from '../../support/generated';
import { batchTableOf } from './support';

const MACRO = command(`<A v="{{part_name=Leaf}}"/><B v="{{mesh_size=4 mm}}"/><C v="{{smooth=OFF}}"/>
  <Body>{{bodies="Pin",}}</Body><Face>{{faces=7,9,}}</Face><D v="{{kind:true|Tri=Tri}}"/>
  <E v="{{axis=0,0,1}}"/><F v="{{note=}}"/>`);

const CLEAN = 'part_name,mesh_size,smooth\nTür,2.5,true\nLid,,false\n';
const RUNS = [{ part_name: 'Tür', mesh_size: 2.5, smooth: true }, { part_name: 'Lid' }];
const SEMICOLONS = CLEAN.replaceAll(',', ';');
const TABS = CLEAN.replaceAll(',', '\t');

describe('a table gives the same runs', () => {
  it.each<[string, string | Uint8Array]>([
    ['when it is clean', CLEAN],
    ['with CRLF and no last line end', CLEAN.trimEnd().replaceAll('\n', '\r\n')],
    ['with CR', CLEAN.replaceAll('\n', '\r')],
    ['with semicolons and a decimal comma', SEMICOLONS.replace('.', ',')],
    ['with a quoted decimal comma', CLEAN.replace('2.5', '"2,5"')],
    ['with a sep= line', `sep=|\n${CLEAN.replaceAll(',', '|')}`],
    ['in UTF-8 with a BOM', `\uFEFF${CLEAN}`],
    ['in UTF-16 with tabs', iconv.encode(`\uFEFF${TABS}`, 'utf16le')],
    ['in big-endian UTF-16', iconv.encode(`\uFEFF${CLEAN}`, 'utf16be')],
    ['with a loose header', CLEAN.replace('part_name,mesh_size', ' PART_NAME\u00A0, Mesh Size ')],
    ['with a column of remarks', CLEAN.replace('smooth', 'smooth,# Why').replace('true', 'true,a first try')],
    ['with wide digits', CLEAN.replace('2.5', '２．５')],
    ['with remarks', CLEAN.replace('Lid', '# finer, "coarser" ones follow\n#Cap,3\nLid')],
    ['with a remark above the header', `# part_name or size\n${CLEAN}`],
    ['with runs numbered as #1 and #2', '#,part_name,mesh_size,smooth\n#1,Tür,2.5,true\n#2,Lid,,false'],
    ['with remarks on a column', CLEAN.replace('smooth', 'smooth,# smooth').replace('true', 'true,no')],
    ['with byte-order marks from joining files', `\uFEFF\uFEFF${CLEAN.replace('Lid', '\uFEFF"Lid"')}`],
    ['with tabs, and a blank cell among them', TABS],
    ['with a title', `Mesh size, by part;;\n;;\n${SEMICOLONS}`],
    ['with a title that is the name of a column', `mesh_size\n${CLEAN}`],
    ['with empty rows and columns', `\n${CLEAN.replace(/^(?=.)/gm, ',').replaceAll('\n', ',,\n,,,\n\n')}`],
    ['with spaces and quotes around cells', CLEAN.replace('Tür,2.5,true', '"Tür", "2.5", TRUE ')],
    ['with columns in another order, and a short row', 'smooth,part_name,mesh_size\nTRUE,Tür,2.5\nFALSE,Lid'],
  ])('%s', async (_, table) => {
    const batch = batchTableOf(MACRO);
    expect((await batch.read(table)).sent).toBe(batch.xmlOf(...RUNS));
  });
});

it.each<[string, string, Record<string, unknown>[]]>([
  ['a decimal comma in the only column', 'mesh_size\n2,5\n3', [{ mesh_size: 2.5 }, { mesh_size: 3 }]],
  ['1,414 among decimal commas', 'mesh_size;\n1,414\n0,5 m', [{ mesh_size: 1.414 }, { mesh_size: '0.5 m' }]],
  ['1.414 between commas', 'mesh_size,smooth\n1.414', [{ mesh_size: 1.414 }]],
  ["a word processor's signs", 'mesh_size\n\u22122\u00A0m', [{ mesh_size: '-2 m' }]],
  ['an expression', 'mesh_size;\n$MAX(A,2.5)', [{ mesh_size: '$MAX(A,2.5)' }]],
  ['an option that became TRUE', 'kind\nTRUE', [{ kind: 'true' }]],
  [
    'lists',
    'bodies;faces;axis\n"""A"",""B""";1,2;1,0,0',
    [{ bodies: ['A', 'B'], faces: [1, 2], axis: [1, 0, 0] }],
  ],
  [
    'text after an apostrophe',
    "part_name\n'=A1\n'\n'tis",
    ['=A1', '', "'tis"].map((part_name) => ({ part_name })),
  ],
  [
    'a quote inside a cell',
    'part_name,smooth\n6" pipe,\n"a ""b""\nc",',
    [{ part_name: '6" pipe' }, { part_name: 'a "b"\nc' }],
  ],
  [
    'quotes after a space, and after a tab',
    'part_name\n "a"\n\t"b"',
    [{ part_name: 'a' }, { part_name: '"b"' }],
  ],
  ['a first cell with # after an apostrophe', "part_name\n'#1", [{ part_name: '#1' }]],
  ['a # in a later cell', 'smooth,part_name\n,#1', [{ part_name: '#1' }]],
  ['"as recorded" alone', 'part_name,mesh_size\nAs Recorded,\nas recorded,2', [{}, { mesh_size: 2 }]],
  ['a very long cell', `faces\n${'1,'.repeat(100_000)}`, [{ faces: '1,'.repeat(100_000) }]],
])('reads %s', async (_, table, runs) => {
  const batch = batchTableOf(MACRO);
  expect((await batch.read(table)).sent).toBe(batch.xmlOf(...runs));
});

it.each<[string | Uint8Array, RegExp]>([
  ['mesh_size,smooth\n"1,234"', /^row 2, column mesh_size: .*ambiguous.*Write 1,2340 or 1234/],
  ['mesh_size;smooth\n1.500', /^row 2, column mesh_size: .*ambiguous.*Write 1\.5 or 1500/],
  ['mesh_size;smooth\n02. Mai', /^row 2, column mesh_size: "02\. Mai" is a date/],
  ['mesh_size;smooth\nMrz 25', /is a date/],
  ['mesh_size;smooth\n02.05.2025', /is a date/],
  ['part_name|mesh_size\nLid|2', /^No row names a column.*commas, semicolons or tabs/],
  ['part_name mesh_size\nLid 2', /^No row names a column/],
  ['mesh_size\tsmooth\n2,5\n1.500', /^row 3, column mesh_size: .*ambiguous/],
  ['mesh_size;smooth\n1.234,5', /thousands separators/],
  ['bodies;smooth\nLeaf, Pin', /For a list write "Leaf","Pin"/],
  ['note;smooth\n2,5;', /For a number write 2\.5/],
  ['axis;smooth\n0,5,0,1', /may be decimal commas/],
  ['part_name\n#NAME?', /spreadsheet saved its error/],
  ['part_name,mesh_size\nLid,2,5', /^row 2, column C: "5" has no column name/],
  ['part_name,mesh_size\n"Lid,2\nCap,3', /^row 2: A quote \("\) is not closed/],
  ['part_name,mesh_size\n"Lid,2"', /^row 2: The whole row/],
  ['part_name,mesh_size\nLid;2', /^row 2: The whole row/],
  ['part_name\nLid\npart_name\nCap', /^row 3: This row repeats the column names/],
  ['smooth,SMOOTH\n1,0', /^row 1, column B: "SMOOTH" is there twice/],
  ['mesh_sise\n2', /^row 1, column A: "mesh_sise" is not a parameter. Did you mean mesh_size\?/],
  ['smooth,author\n1,me', /"author" is not a parameter. The parameters are part_name, mesh_size/],
  ['sep=;\nsmooth\nperhaps', /^row 2, column smooth: The cell must be true or false/],
  ['# mesh_size,part_name\n6,coarse', /^row 1, column A: "# mesh_size" would be left out.*name it mesh_size/],
  ['part_name,#Mesh Size\ncoarse,6', /^row 1, column B: .*"# unused mesh_size"/],
  ['# mesh_size\n2,5', /would be left out/],
  [',part_name\n0,Lid\n1,Cap', /^row 1, column A: Column A has no name. If it only numbers the rows/],
  ['smooth\n# none yet', /There is no run/],
  ['faces;smooth\n7-9', /such as "4,7,"/],
  ['part_name,smooth\n"Lid" 2,on\nCap,on', /^row 2: A quote/],
  ['mesh_size,smooth\n"as recorded (4 mm),on"', /^row 2: The whole row/],
  ['part_name\nas recorded (Leaf) 2', /replace the whole cell/],
  ['Lid,2\n', /^No row names a column/],
  ['smooth\n', /^row 2: There is no run/],
  ['', /^The table is empty/],
  ['PK\x03\x04…', /^The table is a workbook/],
  [iconv.encode(CLEAN.replace('ü', 'u'), 'utf16le'), /UTF-16 without a byte-order mark/],
])('refuses %j with its cause', async (table, message) => {
  const { mistakes, runs } = await batchTableOf(MACRO).read(table);
  expect(mistakes).toEqual([expect.stringMatching(message)]);
  expect(runs).toEqual([]);
});

it('counts the rows that it leaves out', async () => {
  const { notes } = await batchTableOf(MACRO).read('part_name\n# a remark\nLid\n#Cap');
  expect(notes).toEqual(['row 2: 2 rows start with #, and are left out.']);
});

it('takes a first cell with # for a value where such a value was recorded', async () => {
  const { runs } = await batchTableOf(command('<A v="{{colour=#FF0000}}"/>')).read(
    'colour\n#00FF00\n# #0000FF',
  );
  expect(runs).toEqual([{ colour: '#00FF00' }]);
});

it.each([
  ['force_faces', '21', undefined],
  ['force_fx', '400', undefined],
  ['min_size', '2', undefined],
  ['layer_2', '2', undefined],
  ['force', '400', undefined],
  ['load_face', 'top', undefined],
  ['Load Face', '"21,34,"', 'load_faces'],
  ['faces', '21', 'load_faces'],
  ['max_szie', '2', 'max_size'],
  ['max_size (mm)', '2', 'max_size'],
  ['smoth', 'on', undefined],
])('suggests for the column %s, which holds %s: %s', async (heading, cell, meant) => {
  const macro = command(`<A a="{{force_fy=400 N}}" b="{{max_size=4}}" c="{{layer_1=1}}" d="{{smooth=on}}"/>
    <Face>{{load_faces=21,}}</Face>`);
  const { mistakes } = await batchTableOf(macro).read(`smooth,${heading}\noff,${cell}`);
  expect(mistakes.map((mistake) => /Did you mean (\w+)/.exec(mistake)?.[1])).toEqual([meant]);
});

describe('the starter', () => {
  it('shows the recorded values, and sends what was recorded', async () => {
    const batch = batchTableOf(MACRO.replace('7,9,', '7,'));
    expect(batch.starter.split('\r\n')).toEqual([
      '\uFEFFpart_name,mesh_size,smooth,bodies,faces,kind,axis,note',
      'as recorded (Leaf),as recorded (4 mm),as recorded (OFF),as recorded (Pin),"as recorded (7,)",as recorded (Tri),"as recorded (0,0,1)",as recorded',
      '',
    ]);
    expect(await batch.read()).toMatchObject({ runs: [{}], notes: [] });
  });

  it('is a mistake once the macro has other values than its reminders', async () => {
    const faces = (load: number, support: number) =>
      command(`<Face>{{load=${load},}}</Face><Face>{{support=${support},}}</Face>`);
    const { runs, mistakes } = await batchTableOf(faces(34, 21)).read(batchTableOf(faces(21, 34)).starter);
    expect(runs).toEqual([]);
    expect(mistakes[0]).toMatch(/^row 2, column load: This cell shows "21,"/);
  });

  it('is a mistake where values were typed between its brackets', async () => {
    const { mistakes } = await batchTableOf(MACRO).read('mesh_size\nas recorded (4 mm)\nas recorded (2 mm)');
    expect(mistakes).toEqual([expect.stringMatching(/^row 3, .*To send "2 mm", write only that/)]);
  });
});

describe("a spreadsheet's rewriting of the recorded value", () => {
  /** One column for each pair of a mark's end and a cell. */
  const read = (pairs: string[][]) =>
    batchTableOf(command(pairs.map(([mark], at) => `<A v="{{a${at}${mark}}}"/>`).join(''))).read(
      `${pairs.map((_, at) => `a${at}`).join(';')}\n${pairs.map(([, cell]) => cell).join(';')}`,
    );
  const REWRITTEN = [
    ['=0.125', '125'],
    ['=-1.414', '-1414'],
    ['=4.98100E-02', '4.98E-02'],
    ['=4.98100E-02', '4,98E+03'],
    ['=1.0570', '10.570'],
    ['=0.123456789012', '0.123456789'],
    ['=123456789012', '1.23457E+11'],
    [':text=1.0570', '1.057'],
    [':text=007', '7'],
    [':text=1E5', '1.00E+05'],
    [':text=50%', '50.00%'],
    [':text=true', 'TRUE'],
    [':text=1-2', '02-Jan'],
    [':text=3.5', '03. Mai'],
    [':text=2024-01-05', '05.01.2024'],
    [':ids=101,202,', '101202'],
    [':ids=7,10,', '7,1'],
    ['=0,128,255', '128255'],
  ];

  it('is a mistake, and what its message says to write is sent', async () => {
    const { mistakes } = await read(REWRITTEN);
    expect(mistakes).toEqual(REWRITTEN.map(() => expect.stringContaining("a spreadsheet's rewriting")));
    expect(mistakes[0]).toMatch(/write '125 \(in a spreadsheet, type the apostrophe twice\)/);

    const advised = mistakes.map((mistake) => /To insist, write (.*?) (?:\(in|with its)/.exec(mistake)![1]);
    const { runs } = await read(REWRITTEN.map(([mark], at) => [mark, advised[at]]));
    expect(Object.values(runs[0]).map((argument) => argument.replace(/,$/, ''))).toEqual(
      REWRITTEN.map(([mark, cell]) => (mark.startsWith('=4.98') ? cell.replace(',', '.') : cell)),
    );
  });

  it('is not seen in a value that is the same, or that somebody chose', async () => {
    const { mistakes } = await read([
      ['=0.50', '0,5'],
      ['=1.0E-03', '1.00E-03'],
      ['=0.125 mm', '125'],
      ['=2.5', '25'],
      ['=4.98100E-02', '0.05'],
      ['=4.98100E-02', '5E-02'],
      [':text=2024-01-05', '2024-05-01'],
      [':text=true', 'FALSE'],
      [':ids=101,202,', '101,202'],
      [':ids=7,', '7'],
    ]);
    expect(mistakes).toEqual([]);
  });
});
