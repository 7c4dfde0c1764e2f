/** What one cell means. */
import { withoutCopiedQuotes } from '../../base/file-names';
import type { Column } from './columns';
import { asRecordedCell } from './starter';
import { ArgumentRefused, orRefusal } from '../../macro/argument-refused';
import { checkOf, derivationsOf, derivedCheckOf, runCheck } from '../../macro/arguments';
import { Mistake, quotedText } from './findings';
import type { Cell } from './model';
import { asWholeNumber, hasDecimalComma, readNumber, withUnitApart, type DecimalMark } from './numerals';
import { isRewriting } from './rewriting';
import { NAME_LIKE_A_LABEL } from './totals';

/** A cell of the starter. The value in brackets is only a reminder. */
export const AS_RECORDED_CELL = /^as recorded(?: *\((.*)\))?$/is;
export const SPREADSHEET_ERROR =
  /^(?:#(?:NAME\?|N\/A|(?:REF|VALUE|NUM|NULL|SPILL|DIV\/0|WERT|BEZUG)!)|Err:\d{3})$/;
/** An apostrophe keeps a cell from being taken for a formula, a number, a date or a remark. Alone, it is an empty text. */
export const TEXT_MARK = /^'(?=[-+=@#'.\s\d]|$)/;
/** A spreadsheet takes the first apostrophe that is typed for itself, and does not save it. */
const APOSTROPHE_ADVICE = '(in a spreadsheet, type the apostrophe twice)';

export function isAsRecorded({ text: cell }: Cell, column: Column): boolean {
  const text = cell.replace(TEXT_MARK, '');
  return cell === '' || AS_RECORDED_CELL.test(cell) || (text !== '' && text === column.recorded);
}

/** The value that a cell such as `as recorded (3 mm)` shows, if the macro has another. */
export function outdatedReminder({ text }: Cell, column: Column): string | undefined {
  const reminder = AS_RECORDED_CELL.exec(text)?.[1];
  return reminder === undefined || isSpelledAlike(reminder, column.recorded) ? undefined : reminder;
}

/** But for spaces, and the last comma of a list. */
export function isSpelledAlike(a: string, b: string): boolean {
  const bare = (value: string): string => value.replace(/\s|,$/g, '');
  return bare(a) === bare(b);
}

/** The argument that a table's cell stands for. Throws a `Mistake`. */
export function readCell(cell: Cell, column: Column, decimalMark: DecimalMark): string {
  const { text, number, flaw } = cell;
  if (flaw) throw new Mistake(flaw);
  const isList = column.type === 'ids' || column.type === 'numbers';
  if (
    isList &&
    number !== undefined &&
    (text.includes(',') || (column.type === 'numbers' && column.recorded.includes(',')))
  )
    throw new Mistake(
      `The spreadsheet has taken this cell for the one number ${number}. End a list with a comma, as in 101,202,`,
    );
  const exact = isNumeric(column) ? number : undefined;
  if (
    exact !== undefined &&
    !exact.includes(' ') &&
    /[^\d\s.,e+-]/i.test(text) &&
    /\d \D/.test(column.recorded)
  )
    throw new Mistake(
      `The cell holds ${exact}, and its format shows ${quotedText(text)}, which has no unit that we know. Give it a plain format, and type the unit into the cell.`,
    );
  if (isRewriting(exact ?? text, column)) {
    const insisting = column.type === 'ids' ? `${text},` : `'${exact ?? text}`;
    throw new Mistake(
      `${quotedText(text)} looks like a spreadsheet's rewriting of the recorded ${column.recorded}. For the recorded value, write "as recorded". To insist, write ${insisting} ${column.type === 'ids' ? 'with its last comma' : APOSTROPHE_ADVICE}.`,
      asRecordedCell(column),
      insisting,
    );
  }
  if (text.startsWith("'") && isRewriting(text.slice(1), column))
    return isNumeric(column) ? text.slice(1).replace(',', '.') : text.slice(1);
  return exact === undefined ? readText(text, column, decimalMark) : withoutDegreeSign(exact, column);
}

/** A format shows 30° or 30 °C where SimLab has recorded `deg` or `C`. A bare number gets the recorded spelling. */
function withoutDegreeSign(quantity: string, { recorded }: Column): string {
  const [number = '', unit = ''] = quantity.split(' °');
  const isRecordedUnit = new RegExp(unit === '' ? ' deg(?:rees?)?$' : ` (?:deg)?${unit.charAt(0)}$`);
  return unit.length < 2 && isRecordedUnit.test(recorded) ? number : quantity;
}

/** The argument for a text that was typed, whether in a cell or after `--set`. Throws a `Mistake`. */
export function readText(text: string, column: Column, decimalMark: DecimalMark): string {
  const { type } = column;
  if (TEXT_MARK.test(text) || NAME_LIKE_A_LABEL.test(text)) return text.slice(1);
  if (SPREADSHEET_ERROR.test(text))
    throw new Mistake(`The spreadsheet saved its error ${text} in place of a value.`);
  if (/^as recorded *\(/i.test(text))
    throw new Mistake('Write either "as recorded" or a value. To vary the value, replace the whole cell.');
  if (text.startsWith('$')) return text;
  if (type === 'number') return readNumber(text, decimalMark);
  if (type === 'integer') return asWholeNumber(readNumber(text, decimalMark));
  if (type.includes('path')) return withoutCopiedQuotes(text);
  if (type === 'choice') return optionFor(text, column);
  if (type === 'names' && /[,;]/.test(text) && !text.includes('"')) {
    const names = text.split(/[,;]/).flatMap((name) => (name.trim() ? `"${name.trim()}"` : []));
    throw new Mistake(
      `${quotedText(text)} is ambiguous. For a list write ${names.join()}, and for one name write "${text}".`,
      names.join(),
      `"${text}"`,
    );
  }
  if (/^(?:value|printed|formatted)$/.test(type) && hasDecimalComma(text)) {
    const number = text.replace(',', '.');
    throw new Mistake(
      `${quotedText(text)} is ambiguous. For a number write ${number}, and for this text write '${text} ${APOSTROPHE_ADVICE}.`,
      number,
      `'${text}`,
    );
  }
  if (type === 'numbers' && decimalMark !== '.' && mayHideDecimalCommas(text, column)) {
    throw new Mistake(
      `${quotedText(text)} is ambiguous: its commas may be decimal commas. Write decimals with a point, and end the list with a comma.`,
    );
  }
  return text;
}

/** Throws a `Mistake` where the macro's function would refuse the argument. */
export function checkArgument(argument: string, column: Column): void {
  const refusal = refusalOf(argument, column);
  if (refusal === undefined) return;
  // A spreadsheet would take the example "4,7" for a number.
  const complaint = refusal.slice(column.name.length).replace('such as "4,7"', 'such as "4,7,"');
  const withSpace = withUnitApart(argument).replace(',', '.');
  const corrections = isNumeric(column) && refusalOf(withSpace, column) === undefined ? [withSpace] : [];
  throw new Mistake(`${complaint.startsWith(' ') ? 'The cell' : column.name}${complaint}.`, ...corrections);
}

/** Whether a column of these cells could be this parameter's: most of them must suit its type. */
export function takes(column: Column, cells: readonly Cell[]): boolean {
  const suits = (cell: Cell): boolean => {
    if (isAsRecorded(cell, column)) return outdatedReminder(cell, column) === undefined;
    return (
      refusalOf(isNumeric(column) ? cell.text.replace(',', '.') : optionFor(cell.text, column), column) ===
      undefined
    );
  };
  return cells.filter(suits).length * 2 >= cells.length;
}

function refusalOf(argument: string, { name, parameter }: Column): string | undefined {
  const checks = [
    ...derivationsOf(parameter).map((each) => derivedCheckOf(parameter, each)),
    checkOf(parameter),
  ];
  const result = orRefusal(() => checks.map((check) => runCheck(check, argument, name)));
  return result instanceof ArgumentRefused ? result.message : undefined;
}

export function isNumeric({ type }: Column): boolean {
  return type === 'number' || type === 'integer';
}

/** Letter case is ignored where it can be, because a spreadsheet turns true into TRUE. */
function optionFor(text: string, { parameter }: Column): string {
  const [match, other] = parameter.type.options.filter(
    (option) => option.toLowerCase() === text.toLowerCase(),
  );
  return match === undefined || other !== undefined ? text : match;
}

/** Whether a list such as 0,5,1,0 has more commas than the recorded one, and no point. */
function mayHideDecimalCommas(text: string, { recorded }: Column): boolean {
  const hasMore = text.split(',').length > recorded.replace(/[, ]+$/, '').split(',').length;
  return hasMore && !text.includes('.') && !text.endsWith(',');
}
