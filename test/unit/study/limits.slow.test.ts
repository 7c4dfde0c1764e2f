import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { runProgram } from '../../../tooling/support/programs';
import { read } from '../../support/folder';
import { standInLauncher } from '../../support/stand-in';
import { plateStudy } from './support';

it('reads 300 logs of 2 MB in a heap of 512 MB', async () => {
  const study = plateStudy(`size\n${Array.from({ length: 300 }, (_, index) => index + 1).join('\n')}`);
  const launcher = standInLauncher(study.folder, [
    {
      at: 'TetMesher',
      does: 'fail',
      reason: `A reason that is a piece of the log.\n${'\tnoise'.repeat(350_000)}`,
    },
  ]);
  const [first, ...others] = study
    .run('--prepare')
    .stdout.trim()
    .split('\n')
    .map((script) => path.dirname(script));
  await runProgram(launcher, ['-auto', path.join(first, 'run.py')]);
  const log = read(first, 'run_LogFile.txt');
  for (const [index, folder] of others.entries()) {
    writeFileSync(path.join(folder, 'run_LogFile.txt'), log.replace(first, folder));
    // Every other run has not ended, so its log is not sealed away.
    if (index % 2) writeFileSync(path.join(folder, 'run_progress.txt'), read(first, 'run_progress.txt'));
  }

  expect(study.results()).toHaveLength(300);
});

it('reads 50,000 responses of one name', async () => {
  const study = plateStudy('size\n1');
  const script = study.run('--prepare').stdout.trim();
  await runProgram(standInLauncher(study.folder, []), ['-auto', script]);
  const responses = `Response, value${'\nA, 1.00000000E+00'.repeat(50_000)}`;
  writeFileSync(path.join(path.dirname(script), 'tip.csv'), responses);

  expect(Object.keys(study.results()[0].results)).toHaveLength(50_002);
});
