/** Runs the Windows builds of Node.js and Python under Wine. Vitest itself does not start there, so it stays on Linux. */
import { spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { cached } from '../../tooling/support/cache';
import { projectRoot } from '../../tooling/support/paths';
import { findOnPath, runProgram } from '../../tooling/support/programs';

export const PYTHON = 'P:\\python\\python.exe';
const NODE = 'P:\\node\\node.exe';

/** A Windows program cannot write into a Unix pipe, so this one starts the program and saves what it has printed. */
const RELAY = `
const fs = require('fs');
const { program, args, cwd, env } = JSON.parse(fs.readFileSync(process.argv[2], 'utf8'));
const options = { cwd, env: { ...process.env, ...env }, encoding: 'utf8' };
const { status, stdout, stderr, error } = require('child_process').spawnSync(program, args, options);
fs.writeFileSync(process.argv[2], JSON.stringify({ status, stdout, stderr: error ? String(error) : stderr }));
`;

async function installPrograms(folder: string) {
  for (const [name, spec] of [
    ['node', 'nodejs=20.20'],
    ['python', 'python=3.8'],
  ])
    await runProgram('micromamba', [
      'create',
      '-y',
      '--platform',
      'win-64',
      '-p',
      path.join(folder, name),
      '-c',
      'conda-forge',
      spec,
    ]);
  // On Windows these two are one folder.
  const [lower, upper] = ['lib', 'Lib'].map((name) => path.join(folder, 'python', name));
  if (existsSync(lower)) cpSync(lower, upper, { recursive: true });
  rmSync(lower, { recursive: true, force: true });
}

/** A new Windows, with an empty drive D:, the programs on P:, and this repository on R:. */
export async function startWine() {
  if (!findOnPath('wine')) throw new Error("These tests need Wine: install Debian's wine and wine64.");
  const programs = await cached('windows-node-20.20-python-3.8', installPrograms);
  const home = mkdtempSync(path.join(tmpdir(), 'simlab-wine-'));
  const [prefix, disk] = [path.join(home, 'prefix'), path.join(home, 'd')];
  const env = {
    ...process.env,
    WINEPREFIX: prefix,
    WINEDEBUG: '-all',
    WINEDLLOVERRIDES: 'mscoree=;mshtml=',
    LC_ALL: 'C.UTF-8',
  };
  const unix = (program: string, ...args: string[]) =>
    spawnSync(program, args, { env, stdio: 'ignore', timeout: 170_000 });
  for (const folder of [prefix, disk]) mkdirSync(folder);
  // Without -p, Wine would shut down after each program.
  unix('wineserver', '-p');
  unix('wine', 'wineboot', '-i');
  unix('wine', 'winecfg', '-v', 'win10');
  for (const [letter, target] of [
    ['d', disk],
    ['p', programs],
    ['r', projectRoot],
  ]) {
    rmSync(path.join(prefix, 'dosdevices', `${letter}:`), { force: true });
    symlinkSync(target, path.join(prefix, 'dosdevices', `${letter}:`));
  }
  writeFileSync(path.join(disk, 'relay.cjs'), RELAY);

  /** The Linux path of a Windows path. */
  const pathOf = (windows: string) =>
    path.join(
      prefix,
      'dosdevices',
      windows.replace(/^\w/, (letter) => letter.toLowerCase()).replaceAll('\\', '/'),
    );
  const run = (cwd: string, program: string, args: string[], variables = {}) => {
    writeFileSync(path.join(disk, 'call.json'), JSON.stringify({ program, args, cwd, env: variables }));
    const relay = `exec wine "$@" >"${home}/relay.txt" 2>&1`;
    unix('sh', '-c', relay, 'sh', NODE, 'D:\\relay.cjs', 'D:\\call.json');
    const result = JSON.parse(readFileSync(path.join(disk, 'call.json'), 'utf8'));
    if (!('status' in result))
      throw new Error(
        `Node.js did not start under Wine.\n${readFileSync(path.join(home, 'relay.txt'), 'utf8')}`,
      );
    return result as { status: number | null; stdout: string; stderr: string };
  };
  return {
    pathOf,
    run,
    cli: (cwd: string, ...args: string[]) => run(cwd, NODE, ['R:\\dist\\cli.js', ...args]),
    read: (file: string) => readFileSync(pathOf(file), 'utf8'),
    write(file: string, content: string | Uint8Array) {
      mkdirSync(path.dirname(pathOf(file)), { recursive: true });
      writeFileSync(pathOf(file), content);
    },
    stop() {
      unix('wineserver', '-k');
      rmSync(home, { recursive: true, force: true });
    },
  };
}
