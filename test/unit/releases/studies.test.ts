import { rmSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import type { RunRecord } from '../../../server/src/protocol/run-records';
import { cli } from '../../support/cli';
import { playsOf, standInLauncher } from '../../support/stand-in';
import { copyOf, releasedJson, releasesWith } from './support';

/** What must last of a run. The wording of a reason may improve. */
const factsOf = ({ row, status, results, units, failures, warnings, folder }: RunRecord) => ({
  row,
  status,
  results,
  units,
  failedSteps: failures.map(({ step }) => step),
  hasWarnings: warnings.length > 0,
  // A run that is still to be played may get another folder.
  folder: status === 'waiting' ? undefined : path.basename(folder),
});

describe.each(releasesWith('studies'))('a study of %s', (release) => {
  const studies = Object.entries<RunRecord[]>(releasedJson(release, 'results.json'));

  it.each(studies)('keeps its statuses and numbers, and plays no ended run again: %s', (macro, released) => {
    const folder = copyOf(release, 'studies');
    const records = (...args: string[]): RunRecord[] =>
      JSON.parse(cli(folder, ...args, macro, '--json').stdout);

    expect(records('results').map(factsOf)).toEqual(released.map(factsOf));

    rmSync(path.join(folder, macro.replace('.simlab.xml', '_results.csv')));
    const hasEnded = (_: unknown, index: number) => ['passed', 'failed'].includes(released[index].status);
    const played = records('run', '--launcher', standInLauncher(folder));
    expect(played.filter(hasEnded).map(factsOf)).toEqual(released.filter(hasEnded).map(factsOf));
    expect(playsOf(folder)).toHaveLength(released.length - released.filter(hasEnded).length);
  });
});
