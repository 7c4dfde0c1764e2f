import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { PYTHON } from '../tooling/support/programs';
import { withScratchFolder, writeFiles } from '../tooling/support/scratch';
import { sample } from './inputs';
import { CLI } from './processes';
import { rounded, type Result } from './result';

export function generatedCall(): Promise<Result[]> {
  return withScratchFolder(async (cwd) => {
    await writeFiles(cwd, { 'rename_body.simlab.xml': sample('rename_body.simlab.xml') });
    execFileSync(process.execPath, [CLI, 'extract', '.'], { cwd });
    const output = execFileSync(PYTHON, [path.join(__dirname, 'generated_call.py')], {
      env: { ...process.env, PYTHONPATH: cwd },
    });
    const [ours = NaN, tree = NaN] = output.toString().split(' ').map(Number);
    const measured = `${rounded(tree / ours)}× faster (${rounded(ours)} against ${rounded(tree)} µs)`;
    const what = 'A call of a builder with three arguments, beside ElementTree';
    return [{ what, measured, target: 'at least 5× faster', isMet: tree / ours >= 5 }];
  });
}
