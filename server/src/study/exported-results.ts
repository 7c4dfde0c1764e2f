/** Reads the numbers in the two kinds of result file that SimLab exports: responses, and mass properties. */

export interface Result {
  readonly name: string;
  readonly value: number;
  readonly unit?: string;
}

export interface ExportedResults {
  readonly results: readonly Result[];
  readonly warnings: readonly string[];
}

const QUANTITY = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)(?:\s+(\S.*))?$/i;
const MASS_PROPERTIES = ['Mass', 'Volume'];

/** Whether a step with this tag is known to export results. It writes an empty file where it fails. */
export function exportsResults(tag: string): boolean {
  return /Response|MassProp/i.test(tag);
}

/**
 * Undefined for a file of another kind. A name may hold a comma, and no quotes have been seen in these files, so the
 * cells are counted from the right.
 */
export function readExportedResults(text: string): ExportedResults | undefined {
  const [header = [], ...rows] = text
    .replace(/^(?:\s*#.*)+/, '')
    .split(/\r\n?|\n/)
    .filter((line) => /[^\s,]/.test(line))
    .map((line) => line.replace(/,\s*$/, '').split(','));
  const columns = header.map((cell) => cell.trim());
  if (columns.join().toLowerCase() === 'response,value') return responsesIn(rows);
  return columns[0] === 'Body' && columns.includes('Mass') ? massPropertiesIn(columns, rows) : undefined;
}

function responsesIn(rows: readonly string[][]): ExportedResults {
  if (rows.length === 0) return { results: [], warnings: ['SimLab exported no response.'] };
  return quantities(
    rows.map((cells) => {
      // "Stress, 2,41E+02" could be a decimal comma, and must not give a "Stress, 2" of 4100.
      const hasDecimalComma = /^\s+-?\d+$/.test(cells.at(-2) ?? '') && /^\d/.test(cells.at(-1) ?? '');
      const nameLength = Math.max(1, cells.length - (hasDecimalComma ? 2 : 1));
      const name = cells.slice(0, nameLength).join().trim();
      return [name.replace(/^"(.*)"$/, '$1') || 'Response', cells.slice(nameLength).join()];
    }),
  );
}

function massPropertiesIn(columns: readonly string[], rows: readonly string[][]): ExportedResults {
  const overall = rows.findLast(([body]) => body?.trim() === 'Overall Values');
  const cells = overall ?? (rows.length === 1 ? rows[0] : undefined);
  if (!cells || cells.length < columns.length || (overall && cells.length > columns.length))
    return { results: [], warnings: ['The mass properties have no overall values that can be read.'] };
  const read = quantities(
    MASS_PROPERTIES.filter((name) => columns.includes(name)).map((name) => [
      name,
      cells.at(columns.indexOf(name) - columns.length) ?? '',
    ]),
  );
  const isWeightless = read.results.some(({ name, value }) => name === 'Mass' && value === 0);
  const doubt = isWeightless ? ['The mass is 0. Does each body have a material?'] : [];
  return { ...read, warnings: [...read.warnings, ...doubt] };
}

function quantities(cells: readonly (readonly [name: string, text: string])[]): ExportedResults {
  const results: Result[] = [];
  const warnings: string[] = [];
  for (const [name, text] of cells) {
    const [, number, unit] = QUANTITY.exec(text.trim()) ?? [];
    const value = Number(number);
    if (Number.isFinite(value)) results.push({ name, value, unit });
    else warnings.push(`${name} is "${text.trim()}", which is no number.`);
  }
  return { results, warnings };
}
