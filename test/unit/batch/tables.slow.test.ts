import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { command } from '../../support/generated';
import { batchOf } from './support';

const MACRO = command(`<A v="{{part_name=Leaf}}"/><B v="{{mesh_size=4 mm}}"/><C v="{{smooth=OFF}}"/>
  <Body>{{bodies="Pin",}}</Body><Face>{{faces=7,9,}}</Face><D v="{{kind:true|Tri=Tri}}"/>
  <E v="{{axis=0,0,1}}"/><F v="{{note=}}"/>`);

const CLEAN = 'part_name,mesh_size,smooth\nTür,2.5,true\nLid,,false\n';
const RUNS = [{ part_name: 'Tür', mesh_size: 2.5, smooth: true }, { part_name: 'Lid' }];
const SEMICOLONS = CLEAN.replaceAll(',', ';');
const ON_WINDOWS = 'import locale; locale.getpreferredencoding = lambda _: "cp1252"';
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
    ['with a title', `Mesh size, by part;;\n;;\n${SEMICOLONS}`],
    ['with a title that is the name of a column', `mesh_size\n${CLEAN}`],
    ['with empty rows and columns', `\n${CLEAN.replace(/^(?=.)/gm, ',').replaceAll('\n', ',,\n,,,\n\n')}`],
    ['with spaces and quotes around cells', CLEAN.replace('Tür,2.5,true', '"Tür", "2.5", TRUE ')],
    ['with columns in another order, and a short row', 'smooth,part_name,mesh_size\nTRUE,Tür,2.5\nFALSE,Lid'],
  ])('%s', (_, table) => {
    const batch = batchOf(MACRO);
    expect(batch.play(table).sent).toBe(batch.xmlOf(...RUNS));
  });

  it("in the system's code page, with a line that says so", () => {
    const batch = batchOf(MACRO);
    const { sent, lines } = batch.play(iconv.encode(CLEAN, 'cp1252'), ON_WINDOWS);
    expect(sent).toBe(batch.xmlOf(...RUNS));
    expect(lines[0]).toBe("Note: The table is not UTF-8, so it was read in this system's code page, cp1252.");
  });
});

it('refuses a row in the code page among rows in UTF-8, which the code page would garble', () => {
  const table = Buffer.concat([Buffer.from('part_name\nTür\nGehäuse\n'), iconv.encode('Öse', 'cp1252')]);
  expect(batchOf(MACRO).play(table, ON_WINDOWS).mistakes).toEqual([
    expect.stringMatching(/^Line 4 is not in UTF-8/),
  ]);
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
  ['a very long cell', `faces\n${'1,'.repeat(100_000)}`, [{ faces: '1,'.repeat(100_000) }]],
])('reads %s', (_, table, runs) => {
  const batch = batchOf(MACRO);
  expect(batch.play(table).sent).toBe(batch.xmlOf(...runs));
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
  ['Lid,2\n', /^No row names a column/],
  ['smooth\n', /^row 2: There is no run/],
  ['', /^The table is empty/],
  ['PK\x03\x04…', /^The table is a workbook/],
  [iconv.encode(CLEAN.replace('ü', 'u'), 'utf16le'), /UTF-16 without a byte-order mark/],
  [Buffer.from([0xef, 0xbb, 0xbf, 0x0a, 0xfc]), /^Line 2 is not in the encoding/],
])('refuses %j with its cause', (table, message) => {
  const { mistakes, calls } = batchOf(MACRO).play(table);
  expect(mistakes).toEqual([expect.stringMatching(message)]);
  expect(calls).toEqual([]);
});

describe('the starter', () => {
  it('has the names and the recorded values, and sends what was recorded', () => {
    const batch = batchOf(MACRO);
    expect(batch.starter).toBe(
      '\uFEFFpart_name,mesh_size,smooth,bodies,faces,kind,axis,note\r\nLeaf,4 mm,OFF,Pin,"7,9,",Tri,"0,0,1",\r\n',
    );
    expect(batch.play().sent).toBe(batch.xmlOf({}));
  });

  it('keeps a formula as text, and each such cell reads back as itself, in any column', () => {
    const texts = ['=1+1', '+A1', '-5 mm', '@SUM(A1)', "'=x", "'", '007', '1-2', '-5'];
    const marks = texts.map((text, index) => `<A v="{{a${index}:text=${text}}}"/>`);
    const batch = batchOf(command(marks.join('')));
    const [header, row] = batch.starter.split('\r\n');
    expect(row).toBe("'=1+1,'+A1,'-5 mm,'@SUM(A1),''=x,'','007,'1-2,-5");
    expect(batch.play().sent).toBe(batch.xmlOf({}));

    const reversed = Object.fromEntries(texts.toReversed().map((text, index) => [`a${index}`, text]));
    expect(batch.play(`${header}\n${row.split(',').reverse().join()}`).sent).toBe(batch.xmlOf(reversed));
  });
});
