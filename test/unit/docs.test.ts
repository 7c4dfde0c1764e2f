// Runs the examples of each page in order, in one folder. After a fence's language, `file=NAME` writes the block
// to a file, `in=NAME` says that a file holds it, and `sends=N` that the script sends N commands.
import { buildSync } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { projectRoot } from '../../tooling/support/paths';
import { cli } from '../support/cli';
import { folderWith, read } from '../support/folder';
import { play } from '../support/python';

const PAGES = [
  'README.md',
  ...readdirSync(path.join(projectRoot, 'docs')).flatMap((name) =>
    name.endsWith('.md') ? `docs/${name}` : [],
  ),
];
const PAGES_WITH_EXAMPLES = [
  'README',
  'docs/tutorial',
  'docs/macro-format',
  'docs/generated-code',
  'docs/command-line',
];

const textOf = (page: string) => readFileSync(path.join(projectRoot, page), 'utf8');

function runSession(folder: string, session: string) {
  for (const [, line, output] of session.matchAll(/^\$ simlab-macros (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
    const { stdout, stderr } = cli(
      folder,
      ...line.match(/"[^"]*"|\S+/g)!.map((word) => word.replaceAll('"', '')),
    );
    expect(stdout + stderr, line).toBe(output);
  }
}

function runPython(folder: string, code: string, sends: string) {
  // As for a reader who runs it in the folder, unless the example is about making its own import work.
  const setUp = code.includes('sys.path')
    ? ''
    : 'import os, sys; sys.path.insert(0, os.path.dirname(__file__))\n';
  writeFileSync(path.join(folder, 'example.py'), setUp + code);
  expect(cli(folder, 'generate', '.').status).toBe(0);
  expect(play(path.join(folder, 'example.py')), code).toHaveLength(Number(sends));
}

function runTypeScript(folder: string, contents: string) {
  const { outputFiles } = buildSync({
    stdin: { contents, loader: 'ts', resolveDir: folder },
    bundle: true,
    write: false,
  });
  expect(spawnSync(process.execPath, { input: outputFiles[0].text, encoding: 'utf8' })).toMatchObject({
    status: 0,
    stderr: '',
  });
}

it.each(PAGES_WITH_EXAMPLES)('the examples of %s work as shown', (page) => {
  const folder = folderWith();
  const blocks = [...textOf(`${page}.md`).matchAll(/^```(\w+)(?: (\w+)=(\S+))?\n([^]*?)^```/gm)];
  expect(blocks.length).toBeGreaterThan(1);

  for (const [, language, key, value, code] of blocks) {
    if (key === 'file') writeFileSync(path.join(folder, value), code);
    else if (key === 'in') expect(read(folder, value)).toContain(code);
    else if (language === 'console') runSession(folder, code);
    else if (language === 'python') runPython(folder, code, value);
    else if (language === 'ts') runTypeScript(folder, code);
    else expect(['sh', 'text']).toContain(language);
  }
});

describe('links and pictures', () => {
  const anchorsOf = (text: string) =>
    text.match(/(?<=^#+ ).*/gm)!.map((heading) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );

  it('all lead somewhere', () => {
    const links = PAGES.flatMap((page) =>
      [...textOf(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(([, file, anchor]) => ({
        page,
        file,
        anchor,
      })),
    );

    const broken = links.filter(({ page, file, anchor }) => {
      const target = file ? path.join(path.dirname(page), file) : page;
      return (
        !existsSync(path.join(projectRoot, target)) ||
        (anchor !== '' && !anchorsOf(textOf(target)).includes(anchor))
      );
    });

    expect(links.length).toBeGreaterThan(PAGES.length);
    expect(broken).toEqual([]);
  });
});
