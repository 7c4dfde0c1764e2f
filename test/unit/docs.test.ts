// Runs the examples of each page in order, in one folder. These labels can follow a fence's language:
//   file=NAME    writes the block to a file
//   in=NAME      a file holds the block
//   sends=N      the script makes N calls to SimLab
//   from=MODULE  the script uses this wrapper's functions without showing the import
// A step that the reader takes in the editor is taken here by a comment, such as
// <!-- simlab-macros import a.py --> or <!-- mkdir out -->.
import { buildSync } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import type { RunRecord } from '../../server/src/protocol/run-records';
import { projectRoot } from '../../tooling/support/paths';
import { cli } from '../support/cli';
import { folderWith, read } from '../support/folder';
import { play, python } from '../support/python';
import { standInLauncher } from '../support/stand-in';

const PAGES = [
  'README.md',
  ...readdirSync(path.join(projectRoot, 'docs')).flatMap((name) =>
    name.endsWith('.md') ? `docs/${name}` : [],
  ),
];
const PAGES_ON_THE_EXAMPLES_FOLDER = [
  'README.md',
  'docs/own-scripts.md',
  'docs/command-line.md',
  'docs/add-runs.md',
  'docs/import.md',
  'docs/convert.md',
];
const PAGES_WITH_THEIR_OWN_FILES = ['docs/macro-format.md', 'docs/generated-code.md'];
const STEP = /^<!-- (?<hidden>.*) -->|^```(?<language>\w+)(?<labels>.*)\n(?<code>[^]*?)^```/gm;

const textOf = (page: string) => readFileSync(path.join(projectRoot, page), 'utf8');
const wordsOf = (line: string) => line.match(/"[^"]*"|\S+/g)!.map((word) => word.replaceAll('"', ''));

function outputOf(folder: string, [program, ...args]: string[]) {
  // The reader's own Python has no stand-in for SimLab.
  if (program === 'python') return python(args, { cwd: folder, env: { PYTHONPATH: '' } });
  expect(program).toBe('simlab-macros');
  const { stdout, stderr } = cli(folder, ...args);
  return stdout + stderr;
}

function takeHiddenStep(folder: string, [program, ...args]: string[]) {
  if (program === 'mkdir') mkdirSync(path.join(folder, ...args));
  else expect([program, cli(folder, ...args)]).toMatchObject(['simlab-macros', { status: 0, stderr: '' }]);
}

function runSession(folder: string, session: string) {
  for (const [, line, shown] of session.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
    const output = outputOf(folder, wordsOf(line)).replaceAll('\r\n', '\n');
    expect(output.replaceAll(folder.replaceAll('\\', '/'), 'D:/study'), line).toBe(shown);
  }
}

function runPython(folder: string, code: string, { sends, from }: Record<string, string>) {
  // As for a reader who runs it in the folder, unless the example is about making its own import work.
  const setUp = [
    ...(code.includes('sys.path') ? [] : ['import os, sys; sys.path.insert(0, os.path.dirname(__file__))']),
    ...(from ? [`from ${from} import *`] : []),
  ];
  writeFileSync(path.join(folder, 'example.py'), [...setUp, code].join('\n'));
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

function follow(page: string, folder: string) {
  const steps = [...textOf(page).matchAll(STEP)].map(({ groups }) => groups!);
  expect(steps).not.toEqual([]);

  for (const { hidden, language, labels = '', code } of steps) {
    const label = Object.fromEntries(
      [...labels.matchAll(/(\w+)=(\S+)/g)].map(([, key, value]) => [key, value]),
    );
    if (hidden) takeHiddenStep(folder, wordsOf(hidden));
    else if (label.file) writeFileSync(path.join(folder, label.file), code);
    else if (label.in) expect(read(folder, label.in).replaceAll('\r\n', '\n')).toContain(code);
    else if (language === 'console') runSession(folder, code);
    else if (language === 'python') runPython(folder, code, label);
    else if (language === 'ts') runTypeScript(folder, code);
    else expect(['sh', 'text']).toContain(language);
  }
}

function copyOfExamples() {
  const folder = folderWith();
  cpSync(path.join(projectRoot, 'examples'), folder, { recursive: true });
  return folder;
}

it.each(PAGES_WITH_THEIR_OWN_FILES)('the examples of %s work as shown', (page) => {
  follow(page, folderWith());
});

it.each(PAGES_ON_THE_EXAMPLES_FOLDER)('%s can be followed in examples/', (page) => {
  follow(page, copyOfExamples());
});

it('the tutorial can be followed in examples/, and its table alone gives the finding that it quotes', () => {
  const folder = copyOfExamples();
  follow('docs/tutorial.md', folder);

  const { stdout } = cli(folder, 'run', 'hinge_study.csv', '--launcher', standInLauncher(folder), '--json');

  const runs: RunRecord[] = JSON.parse(stdout);
  expect(runs.map((run) => [run.arguments.mesh_size, run.status])).toEqual(
    [5.66, 4, 2.83, 2].map((size) => [`${size} mm`, 'passed']),
  );
  expect(cli(folder, 'report', 'hinge_study.csv').stdout).toContain(
    /^> (.*)/m.exec(textOf('docs/tutorial.md'))![1],
  );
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

  it('lead from the README to every page', () => {
    expect(PAGES.slice(1).filter((page) => !textOf('README.md').includes(`](${page})`))).toEqual([]);
  });

  it('leave no picture unused', () => {
    const manual = PAGES.map(textOf).join('');
    const pictures = readdirSync(path.join(projectRoot, 'docs', 'images'));
    expect(pictures.filter((name) => !manual.includes(`images/${name})`))).toEqual([]);
  });
});
