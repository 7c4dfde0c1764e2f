import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { projectRoot } from '../../tooling/support/paths';
import { PYTHON } from '../../tooling/support/programs';

export interface StandInRule {
  /** Text in the played script, such as `mesh_size = 3`. Without it, the rule holds for all scripts. */
  when?: string;
  /** A tag or a function. `linger` acts after the log's last line. Otherwise, without it, the rule acts before SimLab has a log, and `no status` holds for all steps. */
  at?: string;
  /** With `find nothing`, a search passes, and SimLab remarks on its empty group if it makes one. */
  does:
    | 'find nothing'
    | 'fail'
    | 'crash'
    | 'hang'
    | 'no log'
    | 'no export'
    | 'no status'
    | 'export'
    | 'write'
    | 'linger';
  /** What `export` puts into the step's export, or `write` into `file`. */
  text?: string;
  file?: string;
  reason?: string;
  once?: boolean;
  /** A hang ends when this file exists. */
  until?: string;
}

let interpreter: string | undefined;

/** Writes a launcher that plays scripts with stand_in.py, and gives its path. Call it again to change the rules. */
export function standInLauncher(folder: string, rules: readonly StandInRule[] = []): string {
  const home = path.join(folder, '.stand-in');
  mkdirSync(home, { recursive: true });
  writeFileSync(path.join(home, 'rules.json'), JSON.stringify(rules));
  // A shim such as pyenv's takes longer to start than a whole play does.
  interpreter ??= execFileSync(PYTHON, ['-c', 'import sys; print(sys.executable)'], {
    encoding: 'utf8',
  }).trim();
  const command = `"${interpreter}" -S -B "${path.join(projectRoot, 'test', 'support', 'stand_in.py')}" "${home}"`;
  const isWindows = process.platform === 'win32';
  const launcher = path.join(home, isWindows ? 'SimLab.bat' : 'SimLab');
  writeFileSync(launcher, isWindows ? `@${command} %*\r\n` : `#!/bin/sh\nexec ${command} "$@"\n`, {
    mode: 0o755,
  });
  return launcher;
}

/** Not for Windows: writes a launcher of shell commands, in which `simlab` starts the stand-in. */
export function shellLauncher(folder: string, commands: string, rules: readonly StandInRule[] = []): string {
  const standIn = standInLauncher(folder, rules);
  const launcher = path.join(path.dirname(standIn), 'start');
  writeFileSync(launcher, `#!/bin/sh\n${commands.replaceAll('simlab ', `"${standIn}" `)}\n`, { mode: 0o755 });
  return launcher;
}

/** The scripts that the launcher was started on, in order. */
export function playsOf(folder: string): string[] {
  return linesOf(folder, 'plays.txt');
}

/** The id of each launcher that has begun to hang, and of its child. */
export function hangingIn(folder: string): number[] {
  return linesOf(folder, 'hanging.txt').map(Number);
}

function linesOf(folder: string, name: string): string[] {
  const file = path.join(folder, '.stand-in', name);
  return existsSync(file) ? readFileSync(file, 'utf8').split(/\r?\n/).slice(0, -1) : [];
}
