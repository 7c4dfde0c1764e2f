/** Where a study keeps its runs and results, and what it remembers of its first place when it moves. */
import { readFileSync } from 'node:fs';
import { basename, dirname, join, parse, relative, resolve } from 'node:path';
import type { Write } from '../../disk/write';
import { withSlashes } from '../../study/table/paths';
import { unlessMissing } from './sync-reading';

/** Lies among the runs of a study that has moved, so that its finished runs still count. */
const HOME_FILE = '.home';

export function outputsOf(tablePath: string): { runsFolder: string; resultsPath: string } {
  const stem = join(dirname(tablePath), parse(tablePath).name);
  return { runsFolder: `${stem}_runs`, resultsPath: `${stem}_results.csv` };
}

/** The folder from which the runs' ids count paths: the macro's, unless the study has left its input files behind. */
export function homeOf(runsFolder: string, macroFolder: string): string {
  return resolve(macroFolder, linesOfHomeFile(runsFolder)[1] ?? '');
}

/** The first name of the runs' folder, under which exports outside it are noted as its own. */
export function firstNameOf(runsFolder: string): string {
  return linesOfHomeFile(runsFolder)[0] || basename(runsFolder);
}

/** The write for after `runsFolder` has moved. `macroFolder` is the macro's new folder. */
export function rememberHome(
  { runsFolder, newRunsFolder }: { runsFolder: string; newRunsFolder: string },
  home: string,
  macroFolder: string,
): Write {
  return {
    path: join(newRunsFolder, HOME_FILE),
    content: `${firstNameOf(runsFolder)}\n${withSlashes(relative(macroFolder, home))}\n`,
    expected: bytesOfHomeFile(runsFolder),
  };
}

function bytesOfHomeFile(runsFolder: string): Buffer | undefined {
  return unlessMissing(() => readFileSync(join(runsFolder, HOME_FILE)));
}

/** The first name, and then the way from the macro's folder to the home. */
function linesOfHomeFile(runsFolder: string): string[] {
  return bytesOfHomeFile(runsFolder)?.toString().split(/\r?\n/) ?? [];
}
