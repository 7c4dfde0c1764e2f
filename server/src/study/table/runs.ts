/** From a row's cells to the arguments of its runs. */
import type { Column } from './columns';
import { asRecordedCell } from './starter';
import { checkArgument, isAsRecorded, outdatedReminder } from './cells';
import { Mistake, placeIn, quotedText, writing, type Findings } from './findings';
import { isAbsolute, matchingFiles, pathFrom, shortPath, wayFrom, withSlashes } from './paths';
import type { Cell, Row, TableContext, TablePlace, TableRun } from './model';

/** A run as far as its row could be read. */
export interface DraftRun {
  readonly row: number;
  /** Of the whole row. */
  readonly place: TablePlace;
  /** Like `row 2`, or `row 2 (cad/a.stp)` for one of the files that a `*` stands for. */
  readonly name: string;
  readonly arguments: ReadonlyMap<string, string>;
  readonly relativePaths: ReadonlyMap<string, string>;
  readonly remarks: TableRun['remarks'];
  /** Its row has a `*` that stands for other files too. */
  readonly sharesRow?: boolean;
  /** The parameters whose cells have a mistake. */
  readonly refused: ReadonlySet<string>;
  /** The cell of the last of these parameters that the row gives, or else the whole row. */
  placeOf(...parameters: string[]): TablePlace;
}

export interface RowContext {
  /** By position. */
  readonly columns: ReadonlyMap<number, Column>;
  readonly surroundings: TableContext;
  readonly findings: Findings;
  /** Filled in as the rows are read. */
  readonly wildcards: Map<string, readonly string[]>;
  /** Throws a `Mistake`. */
  argumentOf(cell: Cell, column: Column): string;
  remarksOf(row: Row): TableRun['remarks'];
}

export async function runsOfRow(row: Row, context: RowContext): Promise<DraftRun[]> {
  const { columns, surroundings, findings } = context;
  const { folder, disk } = surroundings;
  const given = new Map<string, string>();
  const relativePaths = new Map<string, string>();
  const refused = new Set<string>();
  const places = new Map<string, TablePlace>();
  let wildcard: { name: string; files: string[]; isRelative: boolean } | undefined;
  for (const [position, column] of columns) {
    const { name, type } = column;
    const cell = row.cells[position] ?? { text: '', start: row.end, end: row.end };
    const place = placeIn(row, position, name);
    try {
      if (isAsRecorded(cell, column)) {
        if (column.isRequired) throw new Mistake('This parameter has no default, so the cell needs a value.');
        continue;
      }
      places.set(name, place);
      let argument = context.argumentOf(cell, column);
      const isRelative = !isAbsolute(argument) && !argument.startsWith('$');
      if (type.includes('path') && argument.includes('*') && !argument.startsWith('$')) {
        checkWildcard(column, wildcard?.name, surroundings);
        wildcard = { name, files: await matchingFiles(folder, argument, disk), isRelative };
        const files = wildcard.files.map((file) => (isRelative ? wayFrom(folder, file) : file));
        context.wildcards.set(withSlashes(argument), files);
      } else if ((type === 'path' || type === 'output path') && argument) {
        if (isRelative) relativePaths.set(name, withSlashes(argument));
        argument = pathFrom(folder, argument);
      }
      checkArgument(argument, column);
      given.set(name, argument);
    } catch (thrown) {
      findings.addMistake(place, thrown);
      refused.add(name);
    }
  }
  const placeOf = (...parameters: string[]): TablePlace => ({
    ...(parameters.map((name) => places.get(name)).findLast(Boolean) ?? placeIn(row)),
    column: parameters.join(' and '),
  });
  const run = {
    row: row.number,
    place: placeIn(row),
    name: `row ${row.number}`,
    arguments: given,
    relativePaths,
    remarks: context.remarksOf(row),
    refused,
    placeOf,
  };
  if (!wildcard) return [run];
  const { name, files, isRelative } = wildcard;
  return files.map((file) => ({
    ...run,
    name: `${run.name} (${shortPath(folder, file)})`,
    arguments: new Map(given).set(name, file),
    relativePaths: isRelative ? new Map(relativePaths).set(name, wayFrom(folder, file)) : relativePaths,
    sharesRow: files.length > 1,
  }));
}

function checkWildcard({ type }: Column, earlier: string | undefined, { tablePath }: TableContext): void {
  if (type === 'output path')
    throw new Mistake('A * stands for files that exist, and the runs would overwrite them. Name one file.');
  if (type === 'end of a path')
    throw new Mistake(
      'A * cannot be used here, because the macro puts a folder or other text before this path.',
    );
  if (earlier) throw new Mistake(`${earlier} has a * too, and it is not clear which files belong together.`);
  if (tablePath === undefined)
    throw new Mistake('A * gives several runs, so it needs a table. Name one file.');
}

/** In `as recorded (3 mm)`, the macro has changed since, or the user has typed between the brackets. Only they know which. */
export function checkReminders(rows: readonly Row[], { columns, findings }: RowContext): void {
  for (const [position, column] of columns)
    for (const row of rows) {
      const cell = row.cells[position];
      const reminder = cell && outdatedReminder(cell, column);
      if (reminder === undefined) continue;
      const place = placeIn(row, position, column.name);
      const message = `This cell shows ${quotedText(reminder)}, but "as recorded" sends what the macro has${column.recorded && `, ${quotedText(column.recorded)}`}. To send ${quotedText(reminder)}, write only that in the cell. To follow the macro, write only "as recorded".`;
      findings.add('error', place, message, writing(reminder, place), writing(asRecordedCell(column), place));
    }
}
