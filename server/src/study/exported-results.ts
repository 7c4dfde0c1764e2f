/** Reads the numbers in the two kinds of result file that SimLab exports: responses, and mass properties. */
import { shorten } from '../base/text';

export interface Result {
  readonly name: string;
  readonly value: number;
  readonly unit?: string;
}

export interface ExportedResults {
  readonly results: readonly Result[];
  /** Why a number that should be there is not. Each fails the run. */
  readonly flaws: readonly string[];
  readonly warnings: readonly string[];
}

type NamedCell = readonly [name: string, text: string];

/** SimLab writes at least two digits of an exponent, so 2.41730552E+0 is the start of another number. */
const QUANTITY = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d{2,})?)(?:\s+([^\s\d(]\S*))?$/i;
/** As in 2.41730552E+02. Only in this form does a number show that it is whole. */
const WITH_EXPONENT = /^\s*[+-]?\d\.\d+e[+-]\d{2,}(?:\s|$)/i;
const MASS_PROPERTIES = ['Mass', 'Volume'];

export function exportsResponses(tag: string): boolean {
  return /Response/i.test(tag);
}

/** Whether a step with this tag is known to export results. It writes an empty file where it fails. */
export function exportsResults(tag: string): boolean {
  return exportsResponses(tag) || /MassProp/i.test(tag);
}

/**
 * Undefined for a file of another kind. A name may hold a comma, and no quotes have been seen in these files, so the
 * cells are counted from the right. `expected` has the names of the responses that the file should hold.
 */
export function readExportedResults(
  text: string,
  expected: readonly string[] = [],
): ExportedResults | undefined {
  const [header = [], ...rows] = text
    .replace(/^(?:\s*#.*)+/, '')
    .split(/\r\n?|\n/)
    .filter((line) => /[^\s,]/.test(line))
    .map((line) => line.replace(/,\s*$/, '').split(','));
  const columns = header.map((cell) => cell.trim());
  if (columns.join().toLowerCase() === 'response,value')
    return responsesIn(rows, /[\r\n]$/.test(text), expected);
  return columns[0] === 'Body' && columns.includes('Mass') ? massPropertiesIn(columns, rows) : undefined;
}

function responsesIn(
  rows: readonly string[][],
  endsLine: boolean,
  expected: readonly string[],
): ExportedResults {
  if (rows.length === 0) return { results: [], flaws: ['It has no response.'], warnings: [] };
  const cells = rows.map((row): NamedCell => {
    // "Stress,2,41E+02" has a decimal comma, and must not give a "Stress,2" of 4100.
    const hasDecimalComma =
      row.length > 2 && /^\s*[+-]?[\d.]+$/.test(row.at(-2) ?? '') && /^\d+(?:e|\s|$)/i.test(row.at(-1) ?? '');
    const firstNumber = row.findIndex((cell, index) => index > 0 && WITH_EXPONENT.test(cell));
    const nameLength = firstNumber > 0 ? firstNumber : Math.max(1, row.length - (hasDecimalComma ? 2 : 1));
    const name = row.slice(0, nameLength).join().trim();
    return [name.replace(/^"(.*)"$/, '$1') || 'Response', row.slice(nameLength).join()];
  });
  const mayBeCut = !endsLine || cells.some(([, text]) => WITH_EXPONENT.test(text));
  const read = quantities(cells, mayBeCut && !WITH_EXPONENT.test(cells.at(-1)?.[1] ?? ''));
  const names = cells.map(([name]) => name);
  // SimLab may add to a name or spell it otherwise. With too few lines, a likeness is not enough.
  const spelled = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, '');
  const isThere = (name: string): boolean =>
    names.includes(name) ||
    (names.length >= expected.length && names.some((each) => spelled(each).includes(spelled(name))));
  const missing = expected.filter((name) => !isThere(name));
  const flaws = missing.map((name) => `The response ${name}, which the macro makes, is missing.`);
  return { ...read, flaws: [...read.flaws, ...flaws] };
}

/** The bodies' own lines are no help, since a file that is cut off may lack some of them. */
function massPropertiesIn(columns: readonly string[], rows: readonly string[][]): ExportedResults {
  const overall = rows.findLast(([body]) => body?.trim() === 'Overall Values');
  if (overall?.length !== columns.length)
    return { results: [], flaws: ['It has no whole line of overall values.'], warnings: [] };
  const cells = MASS_PROPERTIES.filter((name) => columns.includes(name)).map((name): NamedCell => [
    name,
    overall[columns.indexOf(name)] ?? '',
  ]);
  const read = quantities(cells, false);
  const isWeightless = read.results.some(({ name, value }) => name === 'Mass' && value === 0);
  return { ...read, warnings: isWeightless ? ['The mass is 0. Does each body have a material?'] : [] };
}

function quantities(cells: readonly NamedCell[], mayLastBeCut: boolean): ExportedResults {
  const results: Result[] = [];
  const flaws: string[] = [];
  for (const [index, [name, cell]] of cells.entries()) {
    const text = cell.trim();
    const [, number, unit] = QUANTITY.exec(text) ?? [];
    const value = Number(number);
    const isCut = mayLastBeCut && index === cells.length - 1 && /^[+-]?[\d.]+(?:e[+-]?\d?)?$/i.test(text);
    if (Number.isFinite(value) && !isCut) results.push({ name, value, unit });
    else flaws.push(`${shorten(name)} ${describeFlaw(text, isCut)}.`);
  }
  return { results, flaws, warnings: [] };
}

function describeFlaw(text: string, isCut: boolean): string {
  if (text === '') return 'has no value';
  if (isCut) return `is "${shorten(text)}", which looks cut off`;
  return `is "${shorten(text)}", which ${/^[+-]?\d+,\d/.test(text) ? 'has a decimal comma' : 'is no number'}`;
}
