import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { runProgram } from '../../../tooling/support/programs';
import { read } from '../../support/folder';
import { standInLauncher } from '../../support/stand-in';
import { plateStudy } from './support';

it('reads 300 logs of 2 MB in a heap of 512 MB, and 50,000 responses of one name', async () => {
  const study = plateStudy(`size\n${Array.from({ length: 300 }, (_, index) => index + 1).join('\n')}`);
  const launcher = standInLauncher(study.folder, [
    { at: 'TetMesher', does: 'fail', reason: `A reason that is a piece of the log.\n${'\tnoise'.repeat(350_000)}` },
  ]);
  const [first, ...others] = study.run('--prepare').stdout.trim().split('\n').map((script) => path.dirname(script));
  await runProgram(launcher, ['-auto', path.join(first, 'run.py')]);
  const log = read(first, 'run_LogFile.txt');
  for (const [index, folder] of others.entries()) {
    writeFileSync(path.join(folder, 'run_LogFile.txt'), log.replace(first, folder));
    // Every other run has not ended, so its log is not sealed away.
    if (index % 2) writeFileSync(path.join(folder, 'run_progress.txt'), read(first, 'run_progress.txt'));
  }
  writeFileSync(path.join(first, 'tip.csv'), `Response, value${'\nA, 1.00000000E+00'.repeat(50_000)}`);

  const records = study.results();

  expect([records.length, Object.keys(records[0].results).length]).toEqual([300, 50_002]);
});
