/** Where a study keeps its runs and results. */
import { existsSync } from 'node:fs';
import { dirname, join, parse } from 'node:path';
import { namesInSync } from './sync-reading';

/** The path, without its extension, of each table that has or had runs in this folder. */
export function stemsWithRunsIn(folder: string): string[] {
  return namesInSync(folder).flatMap((name) =>
    name.endsWith('_runs') ? join(folder, name.slice(0, -'_runs'.length)) : [],
  );
}

/** A CSV file and a workbook of one name share their runs, but each has a results file of its own. */
export function outputsOf(tablePath: string): {
  runsFolder: string;
  resultsPath: string;
  reportPath: string;
} {
  const stem = join(dirname(tablePath), parse(tablePath).name);
  const isSecond = /\.xlsx$/i.test(tablePath) && existsSync(`${stem}.csv`);
  return {
    runsFolder: `${stem}_runs`,
    resultsPath: `${stem}${isSecond ? '_xlsx' : ''}_results.csv`,
    reportPath: `${stem}_report.html`,
  };
}
