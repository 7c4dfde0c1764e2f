import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { projectRoot } from '../../../tooling/support/paths';
import { cli } from '../../support/cli';
import { folderWith } from '../../support/folder';

const root = path.join(projectRoot, 'test', 'releases');

type Folder = 'macros' | 'converted' | 'batch' | 'studies';

export const RELEASES = readdirSync(root).filter((name) => name.startsWith('format-'));

export const releasesWith = (folder: Folder) =>
  RELEASES.filter((name) => existsSync(path.join(root, name, folder)));

export function releasedJson(release: string, name: string) {
  return JSON.parse(readFileSync(path.join(root, release, name), 'utf8'));
}

export function copyOf(release: string, folder: Folder) {
  const copy = folderWith();
  cpSync(path.join(root, release, folder), copy, { recursive: true });
  return copy;
}

/** A copy whose wrappers today's code has written again. No `--force` is given, so it must know them as ours. */
export function regenerated(release: string, folder: Folder) {
  const copy = copyOf(release, folder);
  const { status, stderr } = cli(copy, 'generate', '.');
  expect(status, stderr).toBe(0);
  return copy;
}
