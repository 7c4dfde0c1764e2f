import { spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { statSync } from 'node:fs';
import path from 'node:path';

/** Set SIMLAB_PYTHON to try another interpreter, such as the 3.8 that SimLab has. */
export const PYTHON = process.env.SIMLAB_PYTHON ?? (process.platform === 'win32' ? 'python' : 'python3');

/** Runs a program to its end. Its output is shown only when it fails. */
export async function runProgram(program: string, args: string[], options: SpawnOptions = {}): Promise<void> {
  // Windows starts a batch file, such as code.cmd, only through its shell.
  const child = /\.(cmd|bat)$/i.test(program)
    ? spawn([program, ...args].map((word) => `"${word}"`).join(' '), { ...options, shell: true })
    : spawn(program, args, options);

  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream?.setEncoding('utf8').on('data', (text: string) => (output += text));
  }
  await once(child, 'close');
  if (child.exitCode !== 0) {
    const status = String(child.exitCode ?? child.signalCode);
    throw new Error(`"${[program, ...args].join(' ')}" ended with ${status}.\n${output}`);
  }
}

/** The full path of the first of these programs that is on PATH. */
export function findOnPath(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter((folder) => folder !== '');
  const suffixes = process.platform === 'win32' ? ['.exe', '.cmd'] : [''];
  return names
    .flatMap((name) => suffixes.map((suffix) => name + suffix))
    .flatMap((name) => folders.map((folder) => path.join(folder, name)))
    .find(isFile);
}

function isFile(file: string): boolean {
  try {
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
