import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { projectRoot } from '../../../tooling/support/paths';
import { cli } from '../../support/cli';
import { folderWith } from '../../support/folder';
import { play } from '../../support/python';
import { sampleBytes } from '../../support/samples';

/** The last code block of a language on a page. */
function blockOf(page: string, language: string) {
  const text = readFileSync(path.join(projectRoot, 'docs', page), 'utf8');
  return [...text.matchAll(new RegExp(`\`\`\`${language}\\r?\\n([^]*?)\`\`\``, 'g'))].at(-1)![1];
}

/** Runs a page's commands and then its loop, and gives the values that the loop sent in elements of a tag. */
function follow(page: string, folder: string, scripts: string, tag: string) {
  for (const line of blockOf(page, 'sh').trim().split('\n')) {
    const [, ...args] = line.replace(/#.*/, '').trim().split(' ');
    expect(cli(folder, ...args).status, line).toBe(0);
  }
  const loop = path.join(folder, scripts, 'loop.py');
  writeFileSync(loop, blockOf(page, 'python'));
  return play(loop).flatMap(([, xml = '']) => new RegExp(`<${tag} Value="(.*)"`).exec(xml)?.[1] ?? []);
}

it('runs the loop over CAD files in the import page', () => {
  const folder = folderWith({
    'bracket_recording.py': sampleBytes('bracket_recording.py'),
    'cad/a.stp': '',
    'cad/b.stp': '',
  });
  const files = follow('import.md', folder, '.', 'FileName').map((file) => path.basename(file));
  expect(files).toEqual(['a.stp', 'a.slb', 'b.stp', 'b.slb']);
});

it('runs the loop over CSV rows in the convert page', () => {
  const folder = folderWith({
    'scripts/a.py': sampleBytes('bracket_recording.py'),
    'scripts/names.csv': blockOf('convert.md', 'csv'),
  });
  expect(follow('convert.md', folder, 'scripts', 'NewName')).toEqual(['Housing', 'R&amp;D pin']);
});
