/** Warnings about the files that a table's cells name to be read. */
import { win32 } from 'node:path';
import type { ArgumentWarning } from '../../guess/warnings';
import type { Column } from './columns';
import { WHOLE_TABLE, type Findings } from './findings';
import type { Disk, TableContext } from './model';
import type { DraftRun } from './runs';

const MOST_MISSING_FILES_NAMED = 10;

/** A missing file is only a warning, because an earlier run may write it, or another computer may have it. */
export async function warnOfMissingFiles(
  runs: readonly DraftRun[],
  columns: readonly Column[],
  disk: Disk,
  findings: Findings,
): Promise<void> {
  const missing = new Set<string>();
  for (const { name } of columns.filter(({ type }) => type === 'path')) {
    const paths = runs.map((run) => run.arguments.get(name) ?? '');
    const areFine = await Promise.all(paths.map(async (path) => /^$|^\$/.test(path) || disk.kindOf(path)));
    for (const [index, run] of runs.entries()) {
      if (areFine[index]) continue;
      missing.add(`${run.row} ${name}`);
      if (missing.size <= MOST_MISSING_FILES_NAMED)
        findings.add('warning', run.placeOf(name), `${paths[index] ?? ''} does not exist.`);
    }
  }
  if (missing.size > MOST_MISSING_FILES_NAMED)
    findings.add('warning', WHOLE_TABLE, `In all, ${missing.size} of the table's files do not exist.`);
}

/** Face 31 of one part is another face of the next. In a study, `argumentWarnings` speaks of the ids that stay as recorded. */
export function sharedIdsIn(
  run: DraftRun,
  columns: readonly Column[],
  player: TableContext['player'],
): ArgumentWarning[] {
  const otherPart = columns.find(
    (column) => column.type === 'path' && !isRecordedPart(run.arguments.get(column.name), column),
  );
  const shared = columns.filter(
    ({ name, type, recorded }) =>
      type === 'ids' &&
      /^\d/.test(run.arguments.get(name) ?? recorded) &&
      (run.arguments.has(name) ? run.sharesRow : player === 'batch'),
  );
  if (!otherPart || shared.length === 0) return [];
  const message = `This row reads other files with the same ${shared.map(({ name }) => name).join(' and ')}. Ids belong to one part: if your parts are numbered differently, give each a row with its own ids.`;
  return [{ parameter: otherPart.name, message }];
}

/** A file of the recorded name is taken to be the recorded part, in whatever folder it now is. */
function isRecordedPart(path: string | undefined, { recorded }: Column): boolean {
  return path === undefined || win32.basename(path) === win32.basename(recorded);
}
