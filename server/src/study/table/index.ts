/** Reads a table as the runs of a macro, which must be free of errors. */
import { columnsOf, type Column } from './columns';
import { memoize } from '../../base/collections';
import { counted } from '../../base/text';
import { argumentWarnings } from '../../guess/warnings';
import type { Macro } from '../../macro/model';
import { isAsRecorded, readCell, readText } from './cells';
import { gridOfCsv } from './csv';
import { checkExports } from './exports';
import { Findings, placeIn, quotedText, WHOLE_TABLE } from './findings';
import { bestHeader, matchColumns, rankOf, ROWS_SEARCHED } from './header';
import { sharedIdsIn, warnOfMissingFiles } from './inputs';
import {
  PLAIN_FORM,
  type CsvForm,
  type Grid,
  type Row,
  type TableContext,
  type TableReading,
  type TableRun,
} from './model';
import { decimalMarkOf, type DecimalMark } from './numerals';
import { remarkReaderFor } from './remarks';
import { withRepeatsAlike } from './repeats';
import { hasSoundShape, remarksIn } from './rows';
import { runFilesFor } from './run-files';
import { checkReminders, runsOfRow, type DraftRun, type RowContext } from './runs';
import { checkSplitNumbers } from './split-numbers';
import { withoutTotals } from './totals';
import { sheetsOf } from './workbook';

/** `content` is the text of a CSV file, or the bytes of an .xlsx file. */
export async function readTable(
  macro: Macro,
  content: string | Uint8Array,
  surroundings: TableContext,
): Promise<TableReading> {
  const findings = new Findings();
  const all = columnsOf(macro);
  let grid: Grid;
  try {
    grid = typeof content === 'string' ? gridOfCsv(content, all) : gridOfWorkbook(content, all, findings);
  } catch (thrown) {
    findings.addMistake(WHOLE_TABLE, thrown);
    return withoutRuns(findings);
  }
  const remarks = new Set(remarksIn(grid, all));
  const below = rowsOfRuns(grid, remarks, findings);
  const columns = matchColumns(grid.header, below, all, findings);
  const sound = below.filter((row) => hasSoundShape(row, grid, columns.get(0), findings));
  const rows = withoutTotals(sound, findings);
  if (grid.separator === ',') checkSplitNumbers(grid.header, rows, columns, findings);
  for (const [position, { name }] of columns)
    if (grid.sheet?.hidesColumn(position))
      findings.add(
        'warning',
        placeIn(grid.header, position, name),
        'This column is hidden, but its cells are sent.',
      );
  const decimalMark = decimalMarkOf(typedNumbersIn(rows, columns), grid.separator);
  const context: RowContext = {
    columns,
    surroundings,
    findings,
    wildcards: new Map(),
    argumentOf: (cell, column) => readCell(cell, column, decimalMark),
    remarksOf: remarkReaderFor(grid.header, columns, rows, grid.separator),
  };
  checkReminders(rows, context);
  const runs = await checkedRuns(macro, rows, context);
  return {
    runs,
    problems: findings.problems,
    remarkRows: remarks.size,
    wildcards: context.wildcards,
    form: formOf(grid, decimalMark),
  };
}

export function withoutRuns({ problems }: Findings): TableReading {
  return { runs: [], problems, remarkRows: 0, wildcards: new Map(), form: PLAIN_FORM };
}

/** Spreadsheets separate with semicolons where the comma is the decimal mark. A single column shows no separator. */
function formOf({ separator, header }: Grid, decimalMark: DecimalMark): CsvForm {
  if (separator === undefined) return PLAIN_FORM;
  if (header.cells.length === 1) return decimalMark === ',' ? { separator: ';', decimalMark } : PLAIN_FORM;
  return { separator, decimalMark: decimalMark ?? (separator === ';' ? ',' : '.') };
}

/** The one run of `--set name=value`. No spreadsheet has had its values, so 1.500 is 1.5, and a blank is an empty text. */
export async function readSettingsAsTable(
  macro: Macro,
  settings: Iterable<readonly [name: string, value: string]>,
  surroundings: TableContext,
): Promise<TableReading> {
  const findings = new Findings();
  const rowOf = (texts: string[]): Row => ({
    ...WHOLE_TABLE,
    number: 1,
    cells: texts.map((text) => ({ ...WHOLE_TABLE, text })),
  });
  const pairs = [...settings];
  const row = rowOf(pairs.map(([, value]) => value.trim() || "'"));
  const columns = matchColumns(rowOf(pairs.map(([name]) => name.trim())), [row], columnsOf(macro), findings);
  const runs = await checkedRuns(macro, [row], {
    columns,
    surroundings,
    findings,
    wildcards: new Map(),
    argumentOf: ({ text }, column) => readText(text, column, '.'),
    remarksOf: () => ({}),
  });
  return { ...withoutRuns(findings), runs };
}

/** The first sheet with the best header. */
export function gridOfWorkbook(bytes: Uint8Array, columns: readonly Column[], findings: Findings): Grid {
  const candidates = sheetsOf(bytes).flatMap((sheet) =>
    sheet.rows.slice(0, ROWS_SEARCHED).map((header) => ({ ...sheet, header })),
  );
  const [first, ...others] = new Set(
    candidates.filter(({ header }) => rankOf(header, columns) >= 1).map(({ name }) => name),
  );
  const { rows, header, ...sheet } = bestHeader(
    candidates.filter(({ name }) => first === undefined || name === first),
    columns,
  );
  if (first !== undefined && others.length > 0) {
    const message = `Only the sheet ${quotedText(first)} is read, and not ${others.map(quotedText).join(' or ')}. To read another, make it the first.`;
    findings.add('warning', WHOLE_TABLE, message);
  }
  findings.sheet = sheet.name;
  return { separator: undefined, sheet, header, rows };
}

/** Says which rows are left out. */
function rowsOfRuns({ header, rows }: Grid, remarks: ReadonlySet<Row>, findings: Findings): Row[] {
  for (const row of rows.filter(({ number }) => number < header.number))
    findings.add('note', placeIn(row), 'This row is above the column names, so it is not a run.');
  const [remark] = remarks;
  if (remark) {
    const count =
      remarks.size === 1 ? '1 row starts with #, and is' : `${remarks.size} rows start with #, and are`;
    findings.add('note', placeIn(remark), `${count} left out.`);
  }
  const all = rows.filter((row) => row.number > header.number && !remarks.has(row));
  const [hidden, ...moreHidden] = all.filter(({ isHidden }) => isHidden);
  if (hidden) {
    const more =
      moreHidden.length > 0
        ? ` So ${moreHidden.length > 1 ? 'are' : 'is'} ${counted(moreHidden.length, 'more row')}.`
        : '';
    findings.add('warning', placeIn(hidden), `This row is hidden or filtered out, so it is left out.${more}`);
  }
  const below = all.filter(({ isHidden }) => !isHidden);
  if (below.length === 0) {
    const place = { ...placeIn(header), row: header.number + 1 };
    findings.add('error', place, 'There is no run. Fill in a row below the column names.');
  }
  return below;
}

function typedNumbersIn(rows: readonly Row[], columns: ReadonlyMap<number, Column>): string[] {
  return [...columns]
    .filter(([, { type }]) => type === 'number')
    .flatMap(([position, column]) =>
      rows
        .flatMap(({ cells }) => cells[position] ?? [])
        .filter((cell) => cell.number === undefined && !isAsRecorded(cell, column))
        .map(({ text }) => text),
    );
}

async function checkedRuns(macro: Macro, rows: readonly Row[], context: RowContext): Promise<TableRun[]> {
  const { surroundings, findings } = context;
  const drafts: DraftRun[] = [];
  for (const row of rows) for (const run of await runsOfRow(row, context)) drafts.push(run);
  const filesWith = runFilesFor(macro);
  const columns = columnsOf(macro);
  // A batch plays each row, as a user who applies one command twice would want.
  const runs = surroundings.player === 'study' ? withRepeatsAlike(drafts, columns, findings) : drafts;
  await warnOfMissingFiles(runs, columns, surroundings.disk, findings);
  const warningsOf = memoize((run: DraftRun) => [
    ...(surroundings.player === 'study' ? argumentWarnings(macro, run.arguments) : []),
    ...sharedIdsIn(run, columns, surroundings.player),
  ]);
  for (const run of surroundings.skipsArgumentWarnings ? [] : runs)
    for (const { parameter, message } of warningsOf(run))
      findings.add('warning', run.placeOf(parameter), message);
  await checkExports(runs, { surroundings, findings, filesWith });
  if (findings.problems.some(({ severity }) => severity === 'error')) return [];
  return runs.map((run) => ({
    row: run.row,
    arguments: run.arguments,
    relativePaths: run.relativePaths,
    files: filesWith(run.arguments),
    remarks: run.remarks,
    warnings: () => warningsOf(run).map(({ parameter, message }) => `${parameter}: ${message}`),
  }));
}
