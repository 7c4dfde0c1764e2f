import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { projectRoot } from '../tooling/support/paths';
import { withScratchFolder, writeFiles, type Files } from '../tooling/support/scratch';

export const CLI = path.join(projectRoot, 'dist', 'cli.js');

export const REPORT_MEMORY = `--require=${path.join(__dirname, 'report-memory.cjs')}`;

export interface Cost {
  readonly milliseconds: number;
  readonly megabytes: number;
}

export class OutOfMemory extends Error {}

export function peakMegabytes(stderr: string): number {
  return Number(/peak=(\d+)/.exec(stderr)?.[1]) / 1024;
}

/** Runs the command line on fresh files under a 512 MB heap, and insists on the outcome that is being timed. */
export function costOfCli(
  files: Files,
  args: readonly string[],
  expected: { status: number; output: RegExp },
): Promise<Cost> {
  return withScratchFolder(async (cwd) => {
    await writeFiles(cwd, files);
    const start = performance.now();
    const options = { cwd, encoding: 'utf8', maxBuffer: 1 << 30 } as const;
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      ['--max-old-space-size=512', REPORT_MEMORY, CLI, ...args],
      options,
    );
    const milliseconds = performance.now() - start;
    if (stderr.includes('heap out of memory'))
      throw new OutOfMemory(`"${args.join(' ')}" ran out of memory.`);
    if (status !== expected.status || !expected.output.test(stdout + stderr)) {
      throw new Error(`"${args.join(' ')}" ended with ${String(status)}:\n${stderr.slice(0, 1000)}`);
    }
    return { milliseconds, megabytes: peakMegabytes(stderr) };
  });
}
