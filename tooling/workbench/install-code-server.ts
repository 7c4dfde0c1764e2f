import { mkdir, rm, symlink } from 'node:fs/promises';
import path from 'node:path';
import { cached } from '../support/cache';
import { runProgram } from '../support/programs';

/** This is VS Code 1.100.3, and runs on Node 20. */
const VERSION = '4.100.3';
const RIPGREP_VERSION = '1.18.0';

const INSTALL = ['install', '--omit=dev', '--ignore-scripts', '--no-audit', '--no-fund'];

/** Installs code-server if the cache lacks it, and gives the script that starts it. */
export async function installCodeServer(): Promise<string> {
  if (process.platform === 'win32') {
    throw new Error('code-server does not run on Windows. Use WSL, or desktop VS Code with "code" on PATH.');
  }
  const folder = await cached(`code-server-${VERSION}`, install);
  return path.join(folder, 'out', 'node', 'entry.js');
}

/** Does the work of code-server's own install scripts, which download binaries from outside npm. */
async function install(folder: string): Promise<void> {
  const vscode = path.join(folder, 'lib', 'vscode');

  await unpack('code-server', VERSION, folder);
  for (const packageFolder of [folder, vscode, path.join(vscode, 'extensions')]) {
    await npm(packageFolder, INSTALL);
  }

  await npm(folder, ['rebuild', 'argon2']);
  await npm(vscode, ['rebuild', '@vscode/spdlog', 'native-watchdog']);
  await npm(vscode, ['explore', 'node-pty', '--', 'node-gyp', 'rebuild']);

  // Links are relative, because the folder is renamed when it is complete.
  await symlink('node_modules', path.join(vscode, 'node_modules.asar'));
  const ripgrep = path.join(vscode, 'node_modules', '@vscode', 'ripgrep');
  const ripgrepBinary = `@vscode/ripgrep-${process.platform}-${process.arch}`;
  await unpack(ripgrepBinary, RIPGREP_VERSION, path.join(ripgrep, 'prebuilt'));
  await symlink(path.join('prebuilt', 'bin'), path.join(ripgrep, 'bin'));
}

async function unpack(name: string, version: string, folder: string): Promise<void> {
  const tarball = `${name.replace('@', '').replace('/', '-')}-${version}.tgz`;
  await mkdir(folder, { recursive: true });
  await npm(folder, ['pack', `${name}@${version}`, '--loglevel=error']);
  await runProgram('tar', ['-xzf', tarball, '--strip-components=1'], { cwd: folder });
  await rm(path.join(folder, tarball));
}

async function npm(cwd: string, args: string[]): Promise<void> {
  await runProgram('npm', args, { cwd, env: { ...process.env, npm_config_build_from_source: 'true' } });
}
