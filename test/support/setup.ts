import { execFileSync } from 'node:child_process';
import { projectRoot } from '../../tooling/support/paths';
import { PYTHON, runProgram } from '../../tooling/support/programs';

/** Vitest runs this once, before any test. */
export async function setup() {
  // Many tests run dist/cli.js, which must not be missing or stale.
  await runProgram(process.execPath, ['--import', 'tsx', 'tooling/build.ts'], { cwd: projectRoot });
  // A launcher such as pyenv's takes longer to start than Python does, and the tests start it hundreds of times.
  const program = 'import sys; sys.stdout.buffer.write(sys.executable.encode())';
  process.env.SIMLAB_PYTHON = execFileSync(PYTHON, ['-c', program], { encoding: 'utf8' });
}
