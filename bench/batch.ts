import { execFileSync } from 'node:child_process';
import { PYTHON } from '../tooling/support/programs';
import { withScratchFolder, writeFiles } from '../tooling/support/scratch';
import { sample } from './inputs';
import { CLI } from './processes';
import { inTurns, median, millisecondsOf, rounded, type Result } from './result';

const ROWS = 10_000;

export function batch(): Promise<Result[]> {
  return withScratchFolder(async (cwd) => {
    const rows = Array.from({ length: ROWS }, (_, index) => `cad/part_${index}.stp,${1 + index / 100}\n`);
    await writeFiles(cwd, {
      'hinge_study.py': sample('hinge_study.py'),
      'hinge_study.csv': `cad_file,mesh_size\n${rows.join('')}`,
    });
    execFileSync(process.execPath, [CLI, 'import', 'hinge_study.py'], { cwd });
    execFileSync(process.execPath, [CLI, 'extract', '.', '--target', 'python-batch'], {
      cwd,
      stdio: 'ignore',
    });
    const dryRun = (): void => {
      execFileSync(process.execPath, [CLI, 'generate', '.'], { cwd, stdio: 'ignore' });
      execFileSync(PYTHON, ['hinge_study_batch.py'], { cwd, stdio: 'ignore' });
    };
    const [samples = []] = await inTurns(3, [(): Promise<number> => millisecondsOf(dryRun)]);
    const seconds = median(samples) / 1000;
    const what = '`generate` and a dry run, for a batch of 10,000 rows, for a macro of 21 commands';
    return [{ what, measured: `${rounded(seconds)} s`, target: 'at most 5 s', isMet: seconds <= 5 }];
  });
}
