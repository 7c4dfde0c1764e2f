import { readdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import { projectRoot } from '../support/paths';

interface Manifest {
  name: string;
  version: string;
  license?: string;
}

const HEADING = 'SimLab Macros includes the following software, each under its own licence.';
const RULE = '-'.repeat(80);

/** The licences of the packages that these files belong to. Paths are relative to the project, with `/`. */
export async function thirdPartyNotices(shippedFiles: string[]): Promise<string> {
  const folders = new Set(shippedFiles.flatMap((file) => packageFolderOf(file) ?? []));
  // One release of a package can be installed in several folders.
  const notices = new Set(await Promise.all([...folders].map(noticeOf)));
  return `${[HEADING, ...[...notices].sort()].join(`\n\n${RULE}\n`)}\n`;
}

function packageFolderOf(file: string): string | undefined {
  // A module that a package's "browser" field turns off is listed, but brings no code.
  if (file.startsWith('(disabled):')) return undefined;
  return /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0];
}

async function noticeOf(packageFolder: string): Promise<string> {
  const folder = path.resolve(projectRoot, packageFolder);
  const read = (name: string): Promise<string> => readFile(path.join(folder, name), 'utf8');

  const { name, version, license } = JSON.parse(await read('package.json')) as Manifest;
  const files = (await readdir(folder)).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  if (files.length === 0) throw new Error(`${name} is bundled, but has no licence file to ship with it.`);

  const title = `${name} ${version}${license === undefined ? '' : ` (${license})`}`;
  const texts = await Promise.all(files.sort().map(read));
  return [title, ...texts.map((text) => text.replace(/\r\n/g, '\n').trim())].join('\n\n');
}
