/** How a value is written into a table, so that the table's reader takes it for that very value. */
import { memoize } from '../../base/collections';
import { isAsRecorded, isNumeric, readCell } from '../table/cells';
import type { Column } from '../table/columns';
import { Mistake, quotedText, WHOLE_TABLE } from '../table/findings';
import type { DecimalMark } from '../table/numerals';
import { pathFrom } from '../table/paths';
import { meaningReaderFor } from '../table/repeats';
import { csvCell } from '../table/starter';
import { NAME_LIKE_A_LABEL } from '../table/totals';
import type { DesignValue } from './variations';

export interface Notation {
  readonly separator: string;
  /** What the reader will take for the table's decimal mark. */
  readonly readMark: DecimalMark;
  readonly writtenMark: '.' | ',';
}

/** Where the relative paths of the cells start, and where those of the macro do. */
export interface Folders {
  readonly table: string;
  readonly macro: string;
}

/** Texts that a spreadsheet would run or rewrite, such as =A1, 007 and 1-2, or that would make a row a remark. */
const NEEDS_APOSTROPHE = /^[=@#]|^[-+](?![\d.]+$)|^0\d+$|^\d+[-/:][\d/:-]+$/;

const sentBy = memoize(meaningReaderFor);

/** The same for all arguments that make the same run, also for two ways to one file. */
export function meaningOf(value: DesignValue, column: Column, folders: Folders): string {
  const sent = sentBy(column)(value);
  const isRecorded = value === undefined || value === column.recorded;
  if (sent && column.type === 'path') return pathFrom(isRecorded ? folders.macro : folders.table, sent);
  return sent && column.type === 'output path' && !isRecorded ? pathFrom(folders.table, sent) : sent;
}

/** The plainest cell that reads back as the value, with its quotes. Throws a `Mistake` if there is none. */
export function cellFor(value: DesignValue, column: Column, notation: Notation, folders: Folders): string {
  if (value === undefined) return 'as recorded';
  const meant = meaningOf(value, column, folders);
  const text = spellingsOf(value, column, notation).find((spelling) => {
    const cell = { ...WHOLE_TABLE, text: spelling.trim() };
    try {
      const read = isAsRecorded(cell, column) ? undefined : readCell(cell, column, notation.readMark);
      return cell.text !== '' && meaningOf(read, column, folders) === meant;
    } catch (thrown) {
      if (thrown instanceof Mistake) return false;
      throw thrown;
    }
  });
  if (text === undefined) throw new Mistake(`${column.name}: No cell can hold ${quotedText(value)}.`);
  if (text.includes(notation.separator)) return `"${text.replaceAll('"', '""')}"`;
  return isNumeric(column) && !text.startsWith('$') ? text : csvCell(text);
}

function spellingsOf(value: string, column: Column, { writtenMark }: Notation): string[] {
  const marked = `'${value}`;
  if (value.startsWith('$')) return [value];
  if (isNumeric(column)) {
    const number = value.replace(/(?<=^[-+]?\d*)\./, writtenMark);
    // Three decimals can be taken for thousands, and four cannot.
    return [number, number.replace(/[.,]\d{3}/, '$&0'), marked];
  }
  // A spreadsheet takes 101,202 for one number, unless a comma ends it.
  if (column.type === 'ids' || column.type === 'numbers')
    return value.includes(',') ? [value.replace(/,?$/, ','), value, marked] : [value, `${value},`, marked];
  return NEEDS_APOSTROPHE.test(value) || NAME_LIKE_A_LABEL.test(marked) ? [marked, value] : [value, marked];
}
