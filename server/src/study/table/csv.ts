/** CSV text as rows of cells, each with its span. */
import { CsvError, parse } from 'csv-parse/sync';
import { Mistake } from './findings';
import { bestHeader, ROWS_SEARCHED } from './header';
import { similarColumns, type ColumnName } from './headings';
import type { Cell, Grid, Row } from './model';

export const SEPARATORS = [',', ';', '\t'];

/** Excel takes a first line such as `sep=;` for a setting, and does not show it as a row. */
const SEPARATOR_LINE = /^\uFEFF*"?sep=([^\r\n"])"?[,;\t ]*(?:\r\n?|\n)/i;
const TYPES_WITH_COMMAS = ['number', 'integer', 'numbers', 'ids'];

/** Throws a `Mistake` if there is no header. */
export function gridOfCsv(text: string, columns: readonly ColumnName[]): Grid {
  const [line = '', stated] = SEPARATOR_LINE.exec(text) ?? [];
  // Joining files, or converting one twice, leaves further byte-order marks. Spaces keep the offsets.
  const body = text.slice(line.length).replace(/(?<=^|[\r\n])\uFEFF+/g, (marks) => ' '.repeat(marks.length));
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

class EnoughRows extends Error {}

/** The first `limit` rows that are not empty. `offset` is where `text` starts in its file. */
export function splitRows(text: string, separator: string, offset = 0, limit = Infinity): Row[] {
  const bytes = Buffer.from(text);
  const rows: Row[] = [];
  let cells: Cell[] = [];
  let [number, rowStart, start, byteStart] = [1, 0, 0, 0];
  let hasBrokenQuotes = false;

  /** The parser counts bytes, and gives the end of each cell. Its start follows from the cell before. */
  const addCell = (value: string, byteEnd: number): void => {
    const source = bytes.toString('utf8', byteStart, byteEnd);
    const end = start + source.length;
    hasBrokenQuotes ||= isBadlyQuoted(source);
    cells.push({ text: value.replaceAll('\uFEFF', '').trim(), start: offset + start, end: offset + end });
    const gap = text.startsWith('\r\n', end) ? '\r\n' : text.charAt(end);
    [start, byteStart] = [end + gap.length, byteEnd + Buffer.byteLength(gap)];
  };
  const endRow = (end: number): void => {
    const row = { start: offset + rowStart, end: offset + end, number };
    if (hasBrokenQuotes) {
      // A remark can hold any quotes, so long as they swallow no other line.
      const [line = '', second] = text
        .slice(rowStart, end)
        .replace(/\r?\n$/, '')
        .split(/[\r\n]/, 2);
      const span = { start: row.start, end: row.start + line.length };
      const isRemark = line.startsWith('#') && second === undefined;
      rows.push({
        ...span,
        number,
        cells: isRemark ? [{ ...span, text: line.trim() }] : [],
        hasBrokenQuotes,
      });
    } else if (cells.some((cell) => cell.text)) rows.push({ ...row, cells });
    [cells, number, rowStart, hasBrokenQuotes] = [[], number + 1, start, false];
  };

  try {
    parse(bytes, {
      delimiter: separator,
      record_delimiter: ['\r\n', '\n', '\r'],
      ltrim: true,
      relax_quotes: true,
      relax_column_count: true,
      cast: (value, { bytes: byteEnd }) => {
        addCell(value, byteEnd);
      },
      on_record: () => {
        endRow((cells.at(-1)?.end ?? 0) - offset);
        if (rows.length >= limit) throw new EnoughRows();
        return null;
      },
    });
  } catch (thrown) {
    if (thrown instanceof EnoughRows) return rows;
    if (!(thrown instanceof CsvError)) throw thrown;
    hasBrokenQuotes = true;
    endRow(text.length);
  }
  return rows;
}

/** The parser must be lenient for the sake of `6" pipe`, and then lets `"Lid" 2` pass too. */
function isBadlyQuoted(source: string): boolean {
  const cell = source.trimStart();
  return cell.startsWith('"') && !/^[^"]*"$/.test(cell.slice(1).replaceAll('""', ''));
}
