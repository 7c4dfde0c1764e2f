/** A column whose name starts with `#` is not sent. Its cells go into the results, such as the wall thickness of each part. */
import { TEXT_MARK } from './cells';
import type { Column } from './columns';
import { Mistake } from './findings';
import type { Row, TableRun } from './model';
import { decimalMarkOf, readNumber, type DecimalMark } from './numerals';

export function remarkReaderFor(
  header: Row,
  parameters: ReadonlyMap<number, Column>,
  rows: readonly Row[],
  separator: string | undefined,
): (row: Row) => TableRun['remarks'] {
  const columns = new Map<string, { position: number; decimalMark: DecimalMark }>();
  for (const [position, { text }] of header.cells.entries()) {
    if (!text.startsWith('#') || parameters.has(position)) continue;
    const name = text.replace(/^#+\s*/, '') || 'remark';
    const cells = rows.map((row) => row.cells[position]?.text ?? '');
    // A column that also holds words cannot be plotted, so its numbers stay as they were typed.
    const decimalMark = cells.every((cell) => /^$|^\P{L}/u.test(cell))
      ? decimalMarkOf(cells, separator)
      : undefined;
    columns.set(columns.has(name) ? `${name} (column ${position + 1})` : name, { position, decimalMark });
  }
  return ({ cells }) =>
    Object.fromEntries(
      [...columns].flatMap(([name, { position, decimalMark }]) => {
        const { text = '', number } = cells[position] ?? {};
        return text === ''
          ? []
          : [[name, number ?? withDecimalPoint(text.replace(TEXT_MARK, ''), decimalMark)]];
      }),
    );
}

/** So that 2,5 can be plotted. A remark that is no number, or an ambiguous one, stays as it was typed. */
function withDecimalPoint(text: string, decimalMark: DecimalMark): string {
  try {
    return decimalMark === ',' ? readNumber(text, decimalMark) : text;
  } catch (thrown) {
    if (thrown instanceof Mistake) return text;
    throw thrown;
  }
}
