/** What was typed for a parameter, as a list of values or a range. */
import { _quantity } from '../../macro/runtime';
import type { TypedVariation } from '../../protocol/design';
import { checkArgument, isAsRecorded, isNumeric, outdatedReminder, readText } from '../table/cells';
import type { Column } from '../table/columns';
import { splitRows } from '../table/csv';
import { Mistake, quotedText, WHOLE_TABLE } from '../table/findings';
import { namedColumn } from '../table/headings';
import type { TableContext } from '../table/model';
import { decimalMarkOf, readNumber } from '../table/numerals';
import { isAbsolute, matchingFiles, wayFrom } from '../table/paths';
import { readRange, stepsThrough, type Range } from './ranges';

/** An argument, as `--set` would give it. Undefined is "as recorded". */
export type DesignValue = string | undefined;

export type Variation = { readonly column: Column } & (
  | { readonly values: readonly DesignValue[]; readonly range?: undefined }
  | { readonly values?: undefined; readonly range: Range }
);

const STARTS_AS_RANGE = /^[-+]?\.?\d[^/\\"]*\.\.\s*[-+.]?\d/;
const TYPES_WITH_RANGES = ['number', 'integer', 'value', 'printed', 'formatted'];
/** A value of these types may hold commas, and holds no semicolon outside quotes. */
const TYPES_WITH_SEMICOLONS = ['number', 'integer', 'numbers', 'ids', 'names'];

/** Throws a `Mistake`, which names the parameter. */
export async function readVariation(
  [name, typed]: TypedVariation,
  columns: readonly Column[],
  surroundings: TableContext,
): Promise<Variation> {
  const column = namedColumn(name, columns);
  if (!column)
    throw new Mistake(
      `${quotedText(name)} is not a parameter. The parameters are ${columns.map((each) => each.name).join(', ')}.`,
    );
  try {
    return await variationOf(typed.trim(), column, surroundings);
  } catch (thrown) {
    if (!(thrown instanceof Mistake)) throw thrown;
    throw new Mistake(`${column.name}: ${thrown.message.replace(/^The cell/, 'Each value')}`);
  }
}

async function variationOf(typed: string, column: Column, surroundings: TableContext): Promise<Variation> {
  if (isNumeric(column)) refuseThousands(typed);
  if (STARTS_AS_RANGE.test(typed) || (isNumeric(column) && typed.includes('..'))) {
    if (!TYPES_WITH_RANGES.includes(column.type))
      throw new Mistake('Only a number can have a range. List the values, with commas between them.');
    const { range, count } = readRange(typed, column);
    const values = stepsThrough(range, count ?? 2);
    for (const value of values) checkArgument(value, column);
    return count === undefined ? { column, range } : { column, values };
  }
  const lists: DesignValue[][] = [];
  for (const item of itemsOf(typed, column)) lists.push(await valuesOf(item, column, surroundings));
  if (column.type === 'number') refuseSharedUnit(lists.flat(), column);
  return { column, values: [...new Set(lists.flat())] };
}

/** 1.500 is 1500 to a German. Its last zero, or a semicolon beside it, makes that likely, unless another number has decimals. */
function refuseThousands(typed: string): void {
  const numbers = typed.split(typed.includes(';') ? ';' : /,|\.\.|\//).map((each) => each.trim());
  if (!/;|\.\d\d0\b/.test(typed)) return;
  const mark = decimalMarkOf(numbers, ';');
  for (const number of numbers.filter((each) => /^[^,]*\d\.\d{3}\b/.test(each))) readNumber(number, mark);
}

/** "2, 3, 4 cm" reads as three lengths in cm, but a bare number has the recorded unit. */
function refuseSharedUnit(values: readonly DesignValue[], { recorded }: Column): void {
  const [last, ...others] = values.flatMap((value) => _quantity(value ?? '')?.unit ?? []).reverse();
  if (last && last !== _quantity(recorded)?.unit && others.includes(''))
    throw new Mistake(`It is not clear whether ${last} is meant for all values. Give each value its unit.`);
}

function itemsOf(typed: string, column: Column): string[] {
  if (column.type === 'selection') return selectionsIn(typed);
  const hasSemicolons = /^(?:[^";]|"[^"]*")*;/.test(typed);
  if (hasSemicolons && !TYPES_WITH_SEMICOLONS.includes(column.type))
    throw new Mistake('Put commas between the values. Put a value in quotes if it holds a semicolon.');
  const items = hasSemicolons ? splitAtSemicolons(typed) : splitAtCommas(typed, column);
  if (items.at(-1) === '') items.pop();
  if (items.length === 0) throw new Mistake('Give at least one value.');
  if (items.includes(''))
    throw new Mistake('The list has an empty place. For the recorded value, write "as recorded".');
  return items;
}

/** Quotes stay, because they are part of a list of names. */
function splitAtSemicolons(typed: string): string[] {
  return typed.split(/;(?=(?:[^"]*"[^"]*")*[^"]*$)/).map((item) => item.trim());
}

function splitAtCommas(typed: string, column: Column): string[] {
  const rows = splitRows(typed, ',');
  if (rows.some(({ hasBrokenQuotes }) => hasBrokenQuotes))
    throw new Mistake(
      'A quote (") is not closed, or text follows it. Inside quotes, write each quote twice.',
    );
  const items = rows.flatMap(({ cells }) => cells.map(({ text }) => text));
  const hasQuotes = typed.includes('"');
  // A recording writes one value as 7,9, or as "Leaf","Pin", so these commas may not stand between runs.
  const isOneList =
    column.type === 'names' ? hasQuotes : !hasQuotes && ['numbers', 'ids'].includes(column.type);
  if (isOneList && items.filter(Boolean).length > 1)
    throw new Mistake(
      `Each value is a list, so end each with a semicolon: ${column.type === 'names' ? '"A","B"; is one run, and "A"; "B";' : '7,9; is one run, and 7; 9;'} are two.`,
    );
  if (hasQuotes) return items;
  // As in "1,5, 2,5", "1,000,2,000" and "2,5 mm".
  if (isNumeric(column) && !typed.includes('.') && /\d,\d.*, |, .*\d,\d|\d,0\d|^\d+,\d+ *[a-z]+$/.test(typed))
    throw new Mistake(
      `${quotedText(typed)} is ambiguous: a comma may be part of a number. Write 1.5,2.5 or 1,5;2,5, with no thousands separators.`,
    );
  return items;
}

function selectionsIn(typed: string): string[] {
  try {
    const selections = JSON.parse(`[${typed}]`) as unknown[];
    if (selections.length > 0) return selections.map((selection) => JSON.stringify(selection));
  } catch (thrown) {
    if (!(thrown instanceof SyntaxError)) throw thrown;
  }
  throw new Mistake('Write each selection as JSON, as in {"Group": "Holes"}, {"Group": "Slots"}.');
}

/** A `*` gives a value for each file, so that the runs can be counted, sampled and told from those in the table. */
async function valuesOf(
  item: string,
  column: Column,
  { folder, disk }: TableContext,
): Promise<DesignValue[]> {
  const cell = { ...WHOLE_TABLE, text: item };
  if (isAsRecorded(cell, column) && outdatedReminder(cell, column) === undefined) {
    if (column.isRequired) throw new Mistake('It has no default, so it cannot be "as recorded".');
    return [item === column.recorded ? item : undefined];
  }
  // In a list with semicolons, nothing tells whether 1,500 is one and a half. `readText` refuses it.
  const argument = readText(item, column, '.');
  if (column.type === 'path' && /^[^$]*\*/.test(argument)) {
    const files = await matchingFiles(folder, argument, disk);
    return isAbsolute(argument) ? files : files.map((file) => wayFrom(folder, file));
  }
  checkArgument(argument, column);
  return [argument];
}
