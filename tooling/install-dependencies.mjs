// Runs before anything is installed, so it is plain JavaScript and imports only Node.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const projectRoot = fileURLToPath(new URL('..', import.meta.url));

function readPackages(lockfile) {
  const { packages } = JSON.parse(readFileSync(path.join(projectRoot, lockfile), 'utf8'));
  // The entry with no name is the project itself.
  return new Map(Object.entries(packages).filter(([folder]) => folder !== ''));
}

function isInstalled() {
  // npm writes this record last, so an interrupted install has none.
  const record = 'node_modules/.package-lock.json';
  if (!existsSync(path.join(projectRoot, record))) return false;

  const wanted = readPackages('package-lock.json');
  const installed = readPackages(record);
  const isAsWanted = ([folder, { version }]) =>
    wanted.get(folder)?.version === version && existsSync(path.join(projectRoot, folder));
  // Optional packages include the binaries of every other platform.
  const isSatisfied = ([folder, { optional }]) => optional || installed.has(folder);
  return [...installed].every(isAsWanted) && [...wanted].every(isSatisfied);
}

if (!isInstalled()) {
  // The system's shell finds npm, which is a batch file on Windows.
  const { status } = spawnSync('npm ci --ignore-scripts --include=dev --no-audit --no-fund', {
    cwd: projectRoot,
    shell: true,
    stdio: 'inherit',
  });
  process.exitCode = status ?? 1;
}
