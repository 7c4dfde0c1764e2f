/** The sheets of an .xlsx file as rows of cells. It is a zip archive of XML files. */
import { posix } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import sax from 'sax';
import { MAX_FILE_BYTES, MAX_FILE_MEGABYTES } from '../../base/limits';
import { Mistake } from './findings';
import type { Cell, Row } from './model';
import { numberCell } from './workbook-numbers';

export interface Sheet {
  readonly name: string;
  /** Those that are not empty. */
  readonly rows: readonly Row[];
}

interface Element {
  /** Without its namespace, like the names of the attributes. */
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: Element[];
  text: string;
}

const NO_SPAN = { start: 0, end: 0 };
const UNREADABLE =
  'The workbook cannot be read. It may be damaged, or have a password. Save it as "Excel Workbook" or "CSV UTF-8".';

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
  const formats = formatsIn(related(({ Type }) => Type?.endsWith('/styles')));
  return below(partOf(bytes, 'xl/workbook.xml'), 'sheets', 'sheet')
    .filter(({ attributes }) => (attributes.state ?? 'visible') === 'visible')
    .map(({ attributes: { name = '', id } }) => ({
      name,
      rows: rowsIn(
        related(({ Id }) => Id === id),
        (cell) => cellOf(cell, strings, formats),
      ),
    }));
}

function rowsIn(sheet: Element | undefined, read: (cell: Element) => Cell): Row[] {
  let number = 0;
  return below(sheet, 'sheetData', 'row').flatMap((row) => {
    number = Number(row.attributes.r ?? number + 1);
    const cells: Cell[] = [];
    let position = -1;
    for (const element of below(row, 'c')) {
      const letters = /^[A-Z]{1,3}/.exec(element.attributes.r ?? '')?.[0];
      position = letters
        ? Array.from(letters).reduce((sum, each) => sum * 26 + each.charCodeAt(0) - 64, 0) - 1
        : position + 1;
      const cell = read(element);
      if (cell.text === '') continue;
      while (cells.length < position) cells.push({ ...NO_SPAN, text: '' });
      cells[position] = cell;
    }
    return cells.length > 0 ? { ...NO_SPAN, number, cells } : [];
  });
}

function cellOf(cell: Element, strings: readonly string[], formats: readonly string[]): Cell {
  const { t: type = 'n', s: style = '0' } = cell.attributes;
  const value = below(cell, 'v')[0]?.text ?? '';
  const [formula] = below(cell, 'f');
  const showing = (text: string, flaw?: string): Cell => ({
    ...NO_SPAN,
    text: text.trim(),
    ...(flaw && { flaw }),
  });
  if (formula && value === '' && type !== 'str')
    return showing(
      `=${formula.text}`,
      'This formula has no result yet. Open the workbook in a spreadsheet, and save it.',
    );
  if (type === 'inlineStr') return showing(below(cell, 'is').map(stringIn).join(''));
  if (value === '' || type === 'str') return showing(value);
  if (type === 's') return showing(strings[Number(value)] ?? '');
  if (type === 'b') return showing(value === '1' ? 'TRUE' : 'FALSE');
  if (type === 'e') return showing(value, `The spreadsheet saved its error ${value} in place of a value.`);
  return { ...NO_SPAN, ...numberCell(value, type === 'd' ? 'd' : (formats[Number(style)] ?? '')) };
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

function below(parent: Element | undefined, ...tags: string[]): Element[] {
  return tags.reduce(
    (elements, tag) => elements.flatMap(({ children }) => children.filter((child) => child.tag === tag)),
    parent ? [parent] : [],
  );
}

/** The root element of one of the archive's files. */
function partOf(archive: Uint8Array, path: string): Element | undefined {
  const filter = ({ name, originalSize }: { name: string; originalSize: number }): boolean => {
    if (name === path && originalSize > MAX_FILE_BYTES)
      throw new Mistake(`Unpacked, the workbook is larger than the limit of ${MAX_FILE_MEGABYTES} MB.`);
    return name === path;
  };
  try {
    const part = unzipSync(archive, { filter })[path];
    if (part) return parseXml(strFromU8(part));
  } catch (thrown) {
    if (thrown instanceof Mistake) throw thrown;
  }
  throw new Mistake(UNREADABLE);
}

/** Throws if the XML is not well formed. */
function parseXml(xml: string): Element | undefined {
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  const open: Element[] = [{ tag: '', attributes: {}, children: [], text: '' }];
  const parser = sax.parser(true);
  parser.onopentag = ({ name, attributes }) => {
    const entries = Object.entries(attributes as Record<string, string>).map(
      ([key, value]) => [local(key), value] as const,
    );
    const element = { tag: local(name), attributes: Object.fromEntries(entries), children: [], text: '' };
    open.at(-1)?.children.push(element);
    open.push(element);
  };
  parser.onclosetag = () => open.pop();
  parser.ontext = parser.oncdata = (text) => {
    const element = open.at(-1);
    if (element) element.text += text;
  };
  parser.write(xml).close();
  return open[0]?.children[0];
}
