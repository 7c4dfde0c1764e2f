import { strToU8, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { command } from '../../support/generated';
import { sampleBytes } from '../../support/samples';
import { studyOf } from './support';

const MACRO = command(`<A v="{{part_name=Leaf}}"/><B v="{{mesh_size=4 mm}}"/><C v="{{smooth=OFF}}"/>
  <Face>{{faces=3,}}</Face><E v="{{axis=0,0,1}}"/><F v="{{note=}}"/>`);
const read = (workbook: Uint8Array) => studyOf(MACRO).read(workbook, 'study.xlsx');

const text = (value: string) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
const FORMATS = { plain: 0, thousands: 3, padded: 164, unit: 165, date: 14, textWithUnit: 166 };
const number = (value: number, format: keyof typeof FORMATS = 'plain') =>
  `<c s="${Object.keys(FORMATS).indexOf(format)}"><v>${value}</v></c>`;

/** Each sheet is a list of rows, and each row the XML of its cells. */
function workbookOf(sheets: Record<string, string[]>, afterRows = '') {
  const names = Object.keys(sheets);
  const parts = {
    'xl/workbook.xml': `<workbook><sheets>${names.map((name, at) => `<sheet name="${name}" r:id="s${at}"${name === 'Hidden' ? ' state="hidden"' : ''}/>`).join('')}</sheets><calcPr/></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Type="x/styles" Target="styles.xml"/>${names.map((_, at) => `<Relationship Id="s${at}" Target="/xl/${at}.xml"/>`).join('')}</Relationships>`,
    'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/><numFmt numFmtId="165" formatCode='0.0 "mm"'/><numFmt numFmtId="166" formatCode='@" cm"'/></numFmts>
      <dxfs><dxf/><dxf><numFmt formatCode='0.0 "cm"'/></dxf></dxfs>
      <cellXfs>${Object.values(FORMATS)
        .map((id) => `<xf numFmtId="${id}"/>`)
        .join('')}</cellXfs></styleSheet>`,
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/${at}.xml`,
        `<x:worksheet><x:sheetData>${sheets[name].map((row) => `<x:row>${row}</x:row>`).join('')}</x:sheetData>${afterRows}</x:worksheet>`,
      ]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}

it('reads a saved workbook as it reads the CSV file', async () => {
  const { runs, mistakes, file } = await read(sampleBytes('tables/sizes.xlsx'));
  expect({ runs, mistakes }).toEqual({
    mistakes: [],
    runs: [
      { part_name: 'Tür & <Lid>', mesh_size: '1.414', smooth: 'TRUE', faces: '7,9,' },
      { part_name: 'Lid', mesh_size: '0.3', faces: '31', note: '50%' },
      { mesh_size: '2.5 mm', smooth: 'FALSE' },
    ],
  });
  expect(file).toMatchObject({ remarkRows: 1, runs: [{ row: 4 }, { row: 6 }, { row: 7 }] });
});

it('refuses a date and an error in a saved workbook', async () => {
  expect((await read(sampleBytes('tables/date_and_error.xlsx'))).mistakes).toEqual([
    expect.stringMatching(/^row 2, column part_name \(sheet ".*", cell A2\): The cell holds a date/),
    expect.stringMatching(/^row 2, column mesh_size \(.*#DIV\/0!/),
  ]);
});

it.each([
  ['mesh_size', number(1500, 'thousands'), '1500'],
  ['mesh_size', number(2.25, 'unit'), '2.25 mm'],
  ['part_name', number(7, 'padded'), '007'],
  ['part_name', '<c t="inlineStr"><is><r><t>Li</t></r><r><t>d</t></r><rPh><t>x</t></rPh></is></c>', 'Lid'],
])('reads %s from %s', async (name, cell, argument) => {
  expect((await read(workbookOf({ A: [text(name), cell] }))).runs).toEqual([{ [name]: argument }]);
});

it.each([
  ['mesh_size', number(45779, 'date'), /holds a date/],
  ['mesh_size', '<c><f>1+1</f><v/></c>', /has no result yet/],
  ['faces', number(101202, 'thousands'), /the one number 101202/],
  ['axis', number(0.5), /the one number 0\.5/],
])('refuses %s from %s', async (name, cell, message) => {
  expect((await read(workbookOf({ A: [text(name), cell] }))).mistakes).toEqual([
    expect.stringMatching(message),
  ]);
});

it('reads the first visible sheet that has a header, and names the others', async () => {
  const table = (size: number) => [text('mesh_size'), number(size)];
  const { runs, notes } = await read(
    workbookOf({ Hidden: table(1), Notes: [text('Hello')], Fine: table(2), Old: table(3) }),
  );
  expect(runs).toEqual([{ mesh_size: '2' }]);
  expect(notes).toEqual([expect.stringMatching(/^Only the sheet "Fine" is read, and not "Old"/)]);
});

it.each([
  ['text', strToU8('mesh_size\n2')],
  ['a file that is cut short', sampleBytes('tables/sizes.xlsx').subarray(0, 3000)],
  ['another archive', zipSync({ a: strToU8('a') })],
  ['broken XML', workbookOf({ A: ['<c>'] })],
])('refuses %s', async (_, bytes) => {
  expect((await read(bytes)).mistakes).toEqual([expect.stringMatching(/^The workbook cannot be read/)]);
});

it('sends the unit that the format of a text shows', async () => {
  const cell = text('1.5').replace('<c', '<c s="5"');
  expect((await read(workbookOf({ Runs: [text('mesh_size'), cell] }))).runs).toEqual([
    { mesh_size: '1.5 cm' },
  ]);
});

it('refuses a number whose unit depends on conditional formatting', async () => {
  const rule = (range: string, style: number) =>
    `<conditionalFormatting sqref="${range}"><cfRule dxfId="${style}"/></conditionalFormatting>`;
  const rows = [text('mesh_size'), number(2), number(3)];
  const { mistakes } = await read(workbookOf({ Runs: rows }, rule('A1:A9', 0) + rule('C1 A3:B4', 1)));
  expect(mistakes).toEqual([expect.stringMatching(/cell A3.*different units/)]);
});
