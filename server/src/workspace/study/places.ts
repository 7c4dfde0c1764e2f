/** Where a study keeps its runs and results. */
import { dirname, join, parse } from 'node:path';

export function outputsOf(tablePath: string): { runsFolder: string; resultsPath: string } {
  const stem = join(dirname(tablePath), parse(tablePath).name);
  return { runsFolder: `${stem}_runs`, resultsPath: `${stem}_results.csv` };
}
