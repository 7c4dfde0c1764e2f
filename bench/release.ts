/** The command line of the latest release, built from this repository's history, to measure today's beside it. */
import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import path from 'node:path';
import { projectRoot } from '../tooling/support/paths';
import { runProgram } from '../tooling/support/programs';
import { withScratchFolder } from '../tooling/support/scratch';

export const RELEASE = '6e2fdf3';

export function withReleasedCli<Outcome>(use: (cli: string) => Promise<Outcome>): Promise<Outcome> {
  return withScratchFolder(async (cwd) => {
    const input = execFileSync('git', ['archive', RELEASE], { cwd: projectRoot, maxBuffer: 1 << 28 });
    execFileSync('tar', ['-x'], { cwd, input });
    symlinkSync(path.join(projectRoot, 'node_modules'), path.join(cwd, 'node_modules'));
    await runProgram(process.execPath, ['--import', 'tsx', 'tooling/build.ts'], { cwd });
    return use(path.join(cwd, 'dist', 'cli.js'));
  });
}
