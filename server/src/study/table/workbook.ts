/** The sheets of an .xlsx file as rows of cells. */
import { posix } from 'node:path';
import type { Cell, Row } from './model';
import { below, partOf, type Element } from './workbook-archive';
import { numberCell, SEVERAL_UNITS, shownText, unitIn } from './workbook-numbers';

export interface Sheet {
  readonly name: string;
  /** Those that are not empty. */
  readonly rows: readonly Row[];
  /** `position` counts from 0. */
  readonly hidesColumn: (position: number) => boolean;
}

const NO_SPAN = { start: 0, end: 0 };
/** Like SUM(C2:C9). The total row of an Excel table has SUBTOTAL. */
const SUMMARY = /^(SUBTOTAL|SUM|AVERAGE)\((?:\$?([A-Z]+)\$?\d+:\$?\2\$?\d+\))?/;

/** The sheets that are not hidden. Throws a `Mistake`. */
export function sheetsOf(bytes: Uint8Array): Sheet[] {
  const relations = below(partOf(bytes, 'xl/_rels/workbook.xml.rels'), 'Relationship');
  const related = (
    isWanted: (attributes: Element['attributes']) => boolean | undefined,
  ): Element | undefined => {
    const target = relations.find(({ attributes }) => isWanted(attributes))?.attributes.Target;
    return target === undefined ? undefined : partOf(bytes, posix.resolve('/xl', target).slice(1));
  };
  const strings = below(
    related(({ Type }) => Type?.endsWith('/sharedStrings')),
    'si',
  ).map(stringIn);
  const styles = related(({ Type }) => Type?.endsWith('/styles'));
  const formats = formatsIn(styles);
  const workbook = partOf(bytes, 'xl/workbook.xml');
  const source = { strings, formats, isCalculated: isCalculated(workbook) };
  return below(workbook, 'sheets', 'sheet')
    .filter(({ attributes }) => (attributes.state ?? 'visible') === 'visible')
    .map(({ attributes: { name = '', id } }) => {
      const sheet = related(({ Id }) => Id === id);
      const rows = withMergedCells(
        withConditionalUnits(
          rowsIn(sheet, (cell) => cellOf(cell, source)),
          rangesWithConditionalUnits(sheet, styles),
        ),
        below(sheet, 'mergeCells', 'mergeCell').map(({ attributes }) => attributes.ref ?? ''),
      );
      const hidden = below(sheet, 'cols', 'col').filter(({ attributes }) => isOn(attributes.hidden));
      const hidesColumn = (position: number): boolean =>
        hidden.some(
          ({ attributes: { min, max } }) => Number(min) <= position + 1 && position + 1 <= Number(max),
        );
      return { name, rows, hidesColumn };
    });
}

interface CellSource {
  readonly strings: readonly string[];
  readonly formats: readonly string[];
  readonly isCalculated: boolean;
}

/** A program that writes formulas without working them out stores a 0, and asks the spreadsheet to calculate. */
function isCalculated(workbook: Element | undefined): boolean {
  const settings = below(workbook, 'calcPr')[0]?.attributes;
  const isLeftToUser = settings?.calcMode === 'manual' && !isOn(settings.calcOnSave ?? '1');
  return settings !== undefined && !isOn(settings.fullCalcOnLoad) && !isLeftToUser;
}

function isOn(flag: string | undefined): boolean {
  return flag === '1' || flag === 'true';
}

function rowsIn(sheet: Element | undefined, read: (cell: Element) => Cell): Row[] {
  let number = 0;
  return below(sheet, 'sheetData', 'row').flatMap((row) => {
    number = Number(row.attributes.r ?? number + 1);
    const cells: Cell[] = [];
    let position = -1;
    for (const element of below(row, 'c')) {
      position = positionOf(element.attributes.r ?? '') ?? position + 1;
      const cell = read(element);
      if (cell.text !== '') put(cells, position, cell);
    }
    const isHidden = isOn(row.attributes.hidden) || row.attributes.ht === '0';
    return cells.length > 0 ? { ...NO_SPAN, number, cells, isHidden } : [];
  });
}

/** 1 for B2. */
function positionOf(reference: string): number | undefined {
  const letters = /^[A-Z]{1,3}/.exec(reference)?.[0];
  return letters === undefined
    ? undefined
    : Array.from(letters).reduce((sum, each) => sum * 26 + each.charCodeAt(0) - 64, 0) - 1;
}

function put(cells: Cell[], position: number, cell: Cell): void {
  while (cells.length < position) cells.push({ ...NO_SPAN, text: '' });
  cells[position] = cell;
}

/** A workbook stores a merged cell's value in its first row alone, but shows it beside each. `ranges` are like B2:B4. */
function withMergedCells(rows: readonly Row[], ranges: readonly string[]): Row[] {
  const merged = rows.map((row) => ({ ...row, cells: [...row.cells] }));
  const indexes = new Map(rows.map(({ number }, index) => [number, index]));
  for (const range of ranges) {
    const { left, top, right, bottom } = cornersOf(range);
    const first = indexes.get(top) ?? -1;
    const cell = merged[first]?.cells[left];
    if (!cell?.text) continue;
    const flaw =
      right === left
        ? cell.flaw
        : `The cell is merged over several columns, as ${range}. Give each column a cell of its own.`;
    for (let index = first; (merged[index]?.number ?? Infinity) <= bottom; index++)
      put(merged[index]?.cells ?? [], left, { ...cell, flaw });
  }
  return merged;
}

/** Of a range such as B2:C4, or of one cell. */
function cornersOf(range: string): Record<'left' | 'top' | 'right' | 'bottom', number> {
  const [first = '', last = first] = range.split(':');
  const rowOf = (corner: string): number => Number(corner.replace(/^\D+/, ''));
  return {
    left: positionOf(first) ?? -1,
    top: rowOf(first),
    right: positionOf(last) ?? -1,
    bottom: rowOf(last),
  };
}

/** Conditional formatting shows a unit only where its formula holds, and we work out no formulas. */
function rangesWithConditionalUnits(sheet: Element | undefined, styles: Element | undefined): string[] {
  const units = below(styles, 'dxfs', 'dxf').map((style) =>
    unitIn(below(style, 'numFmt')[0]?.attributes.formatCode ?? ''),
  );
  return below(sheet, 'conditionalFormatting')
    .filter((each) => below(each, 'cfRule').some(({ attributes }) => units[Number(attributes.dxfId)]))
    .flatMap(({ attributes }) => attributes.sqref?.split(' ') ?? []);
}

function withConditionalUnits(rows: readonly Row[], ranges: readonly string[]): Row[] {
  const areas = ranges.map(cornersOf);
  return rows.map((row) => {
    const across = areas.filter(({ top, bottom }) => top <= row.number && row.number <= bottom);
    const cells = row.cells.map((cell, position) =>
      cell.number !== undefined && across.some(({ left, right }) => left <= position && position <= right)
        ? { ...cell, flaw: SEVERAL_UNITS }
        : cell,
    );
    return { ...row, cells };
  });
}

function cellOf(cell: Element, { strings, formats, isCalculated }: CellSource): Cell {
  const { t: type = 'n', s: style = '0', r: reference = '' } = cell.attributes;
  const value = below(cell, 'v')[0]?.text ?? '';
  const [formula] = below(cell, 'f');
  const format = formats[Number(style)] ?? '';
  const showing = (text: string, flaw?: string): Cell => ({
    ...NO_SPAN,
    text: shownText(text, format).trim(),
    ...(flaw && { flaw }),
  });
  if (formula && (!isCalculated || (value === '' && type !== 'str')))
    return showing(
      `=${formula.text}`,
      'This formula has no result yet. Open the workbook in a spreadsheet, and save it.',
    );
  if (type === 'inlineStr') return showing(below(cell, 'is').map(stringIn).join(''));
  if (value === '' || type === 'str') return showing(value);
  if (type === 's') return showing(strings[Number(value)] ?? '');
  if (type === 'b') return showing(value === '1' ? 'TRUE' : 'FALSE');
  if (type === 'e') return showing(value, `The spreadsheet saved its error ${value} in place of a value.`);
  const [, summary, summed] = SUMMARY.exec(formula?.text ?? '') ?? [];
  const sumsItsColumn =
    summary === 'SUBTOTAL' || (summed !== undefined && positionOf(summed) === positionOf(reference));
  return {
    ...NO_SPAN,
    ...numberCell(value, type === 'd' ? 'd' : format),
    sumsItsColumn,
  };
}

/** A text can come in runs of different fonts. Characters that XML cannot hold are written like `_x000D_`. */
function stringIn(item: Element): string {
  return [...below(item, 't'), ...below(item, 'r', 't')]
    .map(({ text }) => text)
    .join('')
    .replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** The code of each style's number format, such as `0.00`. */
function formatsIn(styles: Element | undefined): string[] {
  const own = below(styles, 'numFmts', 'numFmt').map(({ attributes }) => attributes);
  return below(styles, 'cellXfs', 'xf').map(
    ({ attributes: { numFmtId: id } }) =>
      own.find(({ numFmtId }) => numFmtId === id)?.formatCode ?? builtInFormat(Number(id)),
  );
}

/** The formats that a workbook gives only by number. Which kind of date or fraction does not matter here. */
function builtInFormat(id: number): string {
  const isAmong = (first: number, last: number): boolean => id >= first && id <= last;
  if (isAmong(14, 22) || isAmong(27, 36) || isAmong(45, 47) || isAmong(50, 58)) return 'd';
  return ['', '0', '0.00', '#,##0', '#,##0.00'][id] ?? (isAmong(9, 10) ? '0%' : '');
}
