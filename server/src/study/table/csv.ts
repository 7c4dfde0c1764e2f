/** CSV text as rows of cells, each with its span. */
import { CsvError, parse } from 'csv-parse/sync';
import type { Span } from '../../base/text';
import { Mistake } from './findings';
import { bestHeader, ROWS_SEARCHED } from './header';
import { similarColumns, type ColumnName } from './headings';
import type { Grid, Row } from './model';
import { hasDecimalComma } from './numerals';

export const SEPARATORS = [',', ';', '\t'];

/** Excel takes a first line such as `sep=;` for a setting, and does not show it as a row. */
const SEPARATOR_LINE = /^\uFEFF*"?sep=([^\r\n"])"?[,;\t ]*(?:\r\n?|\n)/i;
const TYPES_WITH_COMMAS = ['number', 'integer', 'numbers', 'ids'];

/** Throws a `Mistake` if there is no header. */
export function gridOfCsv(text: string, columns: readonly ColumnName[]): Grid {
  const [line = '', stated] = SEPARATOR_LINE.exec(text) ?? [];
  const body = text.slice(line.length);
  const candidates = (stated ? [stated] : SEPARATORS).flatMap((separator) =>
    splitRows(body, separator, line.length, ROWS_SEARCHED).map((header) => ({ separator, header })),
  );
  const { header, separator: shown } = bestHeader(candidates, columns);
  const separator = stated ?? (header.cells.length > 1 ? shown : separatorForOne(header, columns));
  return { separator, header, rows: splitRows(body, separator, line.length) };
}

export function gridIfAny(text: string, columns: readonly ColumnName[]): Grid | undefined {
  try {
    return gridOfCsv(text, columns);
  } catch (thrown) {
    if (thrown instanceof Mistake) return undefined;
    throw thrown;
  }
}

/** A table of one column shows no separator. A comma among digits, as in 2,5, then belongs to the cell. */
function separatorForOne({ cells }: Row, columns: readonly ColumnName[]): string {
  const [column] = similarColumns(cells[0]?.text ?? '', columns);
  return column && TYPES_WITH_COMMAS.includes(column.type) ? ';' : ',';
}

/** For new cells. A table of one column shows no separator. It gets the starter's, unless that would split a cell such as 2,5. */
export function separatorToWrite(text: string, { header, rows, separator = ',' }: Grid): string {
  const isOneColumn = header.cells.length === 1 && !SEPARATOR_LINE.test(text);
  const hasCommas = rows.some(({ cells }) =>
    cells.some((cell) => hasDecimalComma(cell.text) || /^[^"]*,/.test(text.slice(cell.start, cell.end))),
  );
  return isOneColumn && !hasCommas && rows.every(({ cells }) => cells.length === 1) ? ',' : separator;
}

/** The first `limit` rows that are not empty. `offset` is where `text` starts in its file. */
export function splitRows(text: string, separator: string, offset = 0, limit = Infinity): Row[] {
  const rows: Row[] = [];
  let number = 0;
  for (const { spans, isUnclosed } of recordsIn(text, separator, limit)) {
    number++;
    // Joining files, or converting one twice, leaves further byte-order marks.
    const sources = spans.map(({ start, end }) =>
      text.slice(start, end).replaceAll('\uFEFF', '').replace(/^ +/, ''),
    );
    const cells = spans.map(({ start, end }, at) => ({
      text: unquoted(sources[at] ?? ''),
      start: offset + start,
      end: offset + end,
    }));
    const row = { start: cells[0]?.start ?? 0, end: cells.at(-1)?.end ?? 0, number };
    if (isUnclosed || sources.some(isBadlyQuoted))
      rows.push(brokenRow(row, text.slice(row.start - offset, row.end - offset)));
    // A table that was copied from a chat or a wiki has its fence around it.
    else if (cells.some((cell) => cell.text && !/^```\w*$/.test(cell.text))) rows.push({ ...row, cells });
  }
  return rows;
}

interface CsvRecord {
  readonly spans: Span[];
  /** Its last cell opens a quote, and runs to the end of the text. */
  isUnclosed?: true;
}

class EnoughRecords extends Error {}

/** Where each cell lies, up to the `limit`th record that holds any text. */
function recordsIn(text: string, separator: string, limit: number): CsvRecord[] {
  // The parser counts bytes. In this outline of the text, each character is one byte.
  const outline = text.replace(/[^ "\r\n]/g, (each) =>
    each === separator ? ',' : each === '\uFEFF' ? ' ' : 'x',
  );
  const records: CsvRecord[] = [];
  let spans: Span[] = [];
  let [start, filled] = [0, 0];
  try {
    parse(outline, {
      record_delimiter: ['\r\n', '\n', '\r'],
      ltrim: true,
      relax_quotes: true,
      relax_column_count: true,
      cast: (cell, { bytes: end }) => {
        spans.push({ start, end });
        start = end + (outline.startsWith('\r\n', end) ? 2 : 1);
        return cell;
      },
      on_record: (cells: string[]) => {
        records.push({ spans });
        spans = [];
        if (cells.some(Boolean) && ++filled >= limit) throw new EnoughRecords();
        return null;
      },
    });
  } catch (thrown) {
    if (thrown instanceof CsvError)
      records.push({ spans: [...spans, { start, end: text.length }], isUnclosed: true });
    else if (!(thrown instanceof EnoughRecords)) throw thrown;
  }
  return records;
}

function unquoted(source: string): string {
  return (source.startsWith('"') ? source.slice(1, -1).replaceAll('""', '"') : source).trim();
}

/** Finds cells such as `"Lid" 2`. The parser lets them pass, because it must be lenient enough for `6" pipe`. */
function isBadlyQuoted(source: string): boolean {
  return source.startsWith('"') && !/^[^"]*"$/.test(source.slice(1).replaceAll('""', ''));
}

/** A row with broken quotes, cut to its first line. A `#` remark keeps its text, unless its quotes swallow the next line. */
function brokenRow({ start, number }: Pick<Row, 'start' | 'number'>, source: string): Row {
  const [line = '', second] = source.replace(/\r?\n$/, '').split(/[\r\n]/, 2);
  const span = { start, end: start + line.length };
  const isRemark = line.startsWith('#') && second === undefined;
  return { ...span, number, cells: isRemark ? [{ ...span, text: line.trim() }] : [], hasBrokenQuotes: true };
}
