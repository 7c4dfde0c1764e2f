import { applyPatch, parsePatch } from 'diff';
import iconv from 'iconv-lite';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { commonFolder, stepsBetween } from '../../../server/src/workspace/scripts/paths';
import { writePlan, type FileChange } from '../../../server/src/workspace/scripts/conversion';
import { cli, cliAsOrdinaryUser } from '../../support/cli';
import { folderWith, read, snapshot } from '../../support/folder';
import { evaluate } from '../../support/python';
import { sampleBytes } from '../../support/samples';
import { behaviourOf, convertAndCompare, convertScript, HEAD, rename } from './support';

const sending = (...names: string[]) =>
  HEAD + names.map((name) => `simlab.execute('${rename(name)}')\n`).join('');

describe('the samples', () => {
  it('turns three RenameBody blocks into three one-line calls of one function', () => {
    const { read, stdout } = convertAndCompare({ 'a.py': sampleBytes('bracket_recording.py') });
    expect(read('a.py').match(/^.*rename_body.*$/gm)).toEqual([
      'commands_simlab.rename_body(bodies="Body 1", new_name="Bracket")',
      'commands_simlab.rename_body(bodies="Body 2", new_name="Pin")',
      'commands_simlab.rename_body(bodies="Body 3", new_name="Washer")',
    ]);
    const removed =
      sampleBytes('bracket_recording.py').toString().split('\n').length - read('a.py').split('\n').length;
    expect(stdout).toContain(`7 calls converted, 5 functions made, ${removed} lines removed, 0 calls left.`);
  });

  it('converts all of hand_edited.py, in Shift-JIS with CRLF', () => {
    const { folder, stdout, stderr } = convertAndCompare({ 'a.py': sampleBytes('hand_edited.py') });
    const text = iconv.decode(readFileSync(path.join(folder, 'a.py')), 'shift_jis');
    expect(stdout).toMatch(/4 calls converted, .* 0 calls left/);
    expect(stderr).toBe('');
    expect(text).toContain('# ボディの名前を変える\r\ndef rename_body(model, old, new):\r\n');
    expect(text).not.toMatch(/[^\r]\n/);
  });

  const linesWithXml = (text: string) => text.split('\n').filter((line) => line.includes('UUID'));

  it('converts team_library.py, but for the commands that get tags or escaped text from Python', () => {
    const { read } = convertAndCompare({ 'a.py': sampleBytes('team_library.py') });

    expect(linesWithXml(read('a.py')).map((line) => /<(\w+)/.exec(line)![1])).toEqual([
      'CreateGroup',
      'MergeModels',
      'RenameBody',
    ]);
  });

  it('converts every step of whole recordings', () => {
    const names = ['hinge_study.py', 'hinge_study_again.py', 'arm_load_cases.py', 'manifold_flow.py'];
    const files = Object.fromEntries(names.map((name) => [name, sampleBytes(name)]));

    const { read, stdout } = convertAndCompare(files);

    expect(stdout).toContain(' 0 calls left');
    expect(read('hinge_study.py')).toContain('import_step(file_name="./cad/hinge.stp")');
  });

  it('changes nothing without --write, and prints a diff of what it would', () => {
    const folder = folderWith({
      'a.py': sampleBytes('bracket_recording.py').toString().replaceAll('\r', ''),
      'b.py': `${sending('a')}${'pass\n'.repeat(9)}x = '${rename('b')}'; simlab.execute(x)`,
    });
    const before = snapshot(folder);
    const { status, stdout } = cli(folder, 'convert', '.');
    expect(status).toBe(0);
    expect(snapshot(folder)).toEqual(before);

    cli(folder, 'convert', '.', '--write');
    const patches = parsePatch(stdout.slice(0, stdout.indexOf('would generate')));
    expect(patches.map(({ newFileName }) => newFileName)).toEqual(['a.py', 'b.py', 'commands.simlab.xml']);
    for (const patch of patches)
      expect(applyPatch(before[patch.newFileName!] ?? '', patch)).toBe(read(folder, patch.newFileName!));
  });
});

describe('files as people save them', () => {
  it.each([
    ['utf-8', '\uFEFF', '\r\n', '支持台😀'],
    ['utf-8', '', '\r', 'é'],
    ['cp932', '# coding: cp932\r\n', '\r\n', '表ソ①'],
    ['windows-1252', '#!/usr/bin/python\n# coding=cp1252\n', '\n', 'Träger€'],
    ['gbk', '# coding: gbk\n', '\n', '支架'],
    ['euc-kr', '# coding: euc-kr\n', '\n', '브래킷'],
  ])('keeps %s that starts with %j and ends lines with %j', (encoding, start, lineEnd, word) => {
    const lines = (text: string) => text.replaceAll('\n', lineEnd);
    const top = start + lines(`# ${word}\n`);
    const code = `${HEAD}if True:\n\tx = '''\n${rename('a')}'''\n\tsimlab.execute(x)\n${sending(`${word}&#x1F527;`).replace(HEAD, '')}# ${word}`;
    const { folder } = convertAndCompare({ 'a.py': iconv.encode(top + lines(code), encoding) });
    const bytes = readFileSync(path.join(folder, 'a.py')).toString('latin1');
    const encoded = (text: string) => iconv.encode(text, encoding).toString('latin1');
    const bottom = lines(
      `if True:\n\tcommands_simlab.rename(name="a")\ncommands_simlab.rename(name="${word}\\U0001f527")\n# ${word}`,
    );
    expect(bytes.slice(0, encoded(top).length)).toBe(encoded(top));
    expect(bytes.slice(-encoded(bottom).length)).toBe(encoded(bottom));
  });

  it('reaches the library from subfolders, whatever they and the scripts are called', () => {
    const { read } = convertAndCompare({
      'Träger 1/deep/A.PY': sending('a'),
      "it's 部品/b.py": sending('b'),
    });
    expect(read('commands.simlab.xml')).toContain('{{name=a}}');
  });

  it('spells Windows paths with steps that work anywhere', () => {
    const { win32 } = path;
    expect(commonFolder(['C:\\Work\\a\\x.py', 'c:\\work\\b\\c\\y.py'], win32)).toBe('C:\\Work');
    expect(stepsBetween('C:\\Work\\b\\c', 'C:\\Work\\lib', win32)).toEqual(['..', '..', 'lib']);
    expect(stepsBetween('C:\\Work', 'D:\\Shared\\lib', win32)).toEqual(['D:/Shared/lib']);
    expect(stepsBetween('C:\\Work', '\\\\server\\share\\lib', win32)).toEqual(['//server/share/lib']);
  });
});

describe('the import that is added', () => {
  it('collides with no name in the script', () => {
    const names = 'os, sys, commands_simlab = "abc"\ndef rename():\n    pass\n';
    const { text } = convertScript(
      `${names}simlab.execute('${rename("' + os + sys + commands_simlab + '")}')\n`,
    );
    expect(text).toContain('import commands_simlab as commands_simlab_2\n');
  });

  it('comes after the docstring and __future__, and before a change of folder', () => {
    const top = '"""Doc."""\nfrom __future__ import annotations\nimport os\n';
    const { read } = convertAndCompare({ 'a.py': `${top}os.chdir("..")\n${sending('a')}` });
    expect(read('a.py')).toContain(`${top}import sys\n`);
  });

  it('is added once, however often the script is converted', () => {
    const { folder, read } = convertAndCompare({ 'a.py': sending('a') });
    writeFileSync(path.join(folder, 'a.py'), read('a.py') + sending('b'));
    cli(folder, 'convert', '.', '--write');
    expect(read('a.py').match(/^import commands_simlab|rename\(.*/gm)).toEqual([
      'import commands_simlab',
      'rename(name="a")',
      'rename(name="b")',
    ]);
  });

  it('picks up a regenerated library on the next play', () => {
    const { folder } = convertAndCompare({ 'a.py': sending('a') });
    const program = `
import hwx, pathlib, runpy
runpy.run_path("a.py")
wrapper = pathlib.Path("commands_simlab.py")
wrapper.write_text(wrapper.read_text().replace("UUID", "Newer"))
runpy.run_path("a.py")
result = ["Newer" in xml for _, xml in hwx.calls]`;
    expect(evaluate(folder, program)).toEqual([false, true]);
  });

  it.each(['import helper', 'from helper import *'])('keeps two libraries of one name apart: %s', (line) => {
    const importing = `import os, sys\nsys.path.append(os.path.join(os.path.dirname(__file__), "lib"))\n${line}\n`;
    const folder = folderWith({ 'main.py': importing + sending('main'), 'lib/helper.py': sending('helper') });
    const before = behaviourOf(folder, ['main.py']);
    for (const name of ['main.py', 'lib/helper.py'])
      expect(cli(folder, 'convert', name, '--write').stdout).toContain('1 call converted');
    expect(behaviourOf(folder, ['main.py'])).toEqual(before);
  });

  it('leads to the library that --library names, whose folder is made', () => {
    const folder = folderWith({ 'jobs/a.py': sending('a') });
    const before = behaviourOf(folder, ['jobs/a.py']);
    const { stdout } = cli(folder, 'convert', 'jobs', '--library', 'our lib/2 Team.simlab.xml', '--write');
    expect(stdout).toContain('_2_Team_simlab.py, so copy or share it with them.');
    expect(behaviourOf(folder, ['jobs/a.py'])).toEqual(before);
  });
});

describe('nothing is lost', () => {
  it.each([
    [
      'a foreign file in the way',
      { 'commands_simlab.py': '# mine' },
      /^commands_simlab.py:1:1: error: .*not generated/,
    ],
    ['a broken library', { 'commands.simlab.xml': '<Macros>\n<A' }, /^commands.simlab.xml:2:1: error/],
  ])('to %s', (_, files, message) => {
    const folder = folderWith({ 'a.py': sending('a'), ...files });
    const before = snapshot(folder);
    expect(cli(folder, 'convert', '.', '--write')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(message),
    });
    expect(snapshot(folder)).toEqual(before);
  });

  it('to a script that cannot be read, which stops no other', () => {
    const folder = folderWith({
      'a.py': `${sending('a')}def (\n`,
      'b.py': Buffer.from(sending('é'), 'latin1'),
      'c.py': sending('c'),
      'unrelated.py': Buffer.from('def (é', 'latin1'),
    });
    const { status, stdout, stderr } = cli(folder, 'convert', '.', '--write');
    expect(status).toBe(1);
    expect(stderr).toMatch(
      /^a.py:3:\d+: error: .*SimLab Macros cannot read.*\nb.py:2:\d+: error: This file is not UTF-8.*\n$/,
    );
    expect(stdout).toContain('wrote c.py\n1 call converted');
    expect(stdout).toContain('0 calls left.\nSkipped 2 scripts that could not be read');
  });

  it('to a read-only script', () => {
    const folder = folderWith({ 'a.py': sending('a'), 'b.py': sending('b') });
    chmodSync(folder, 0o777);
    chmodSync(path.join(folder, 'a.py'), 0o666);
    chmodSync(path.join(folder, 'b.py'), 0o444);
    const before = snapshot(folder);
    expect(cliAsOrdinaryUser(folder, 'convert', '.', '--write')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^b.py:1:1: error: Cannot write this file: permission denied/),
    });
    expect(snapshot(folder)).toEqual(before);
  });

  function planIn(folder: string, scripts: Record<string, string | undefined>) {
    const change = ([name, before]: [string, string | undefined]): FileChange => ({
      path: path.join(folder, name),
      expected: before === undefined ? undefined : Buffer.from(before),
      before: before ?? '',
      edits: [],
      after: 'new',
      content: 'new',
    });
    const library = change(['commands.simlab.xml', undefined]);
    return {
      library,
      scripts: Object.entries(scripts).map(change),
      wrappers: [],
    };
  }

  it('to a write that fails midway', async () => {
    const folder = folderWith({ 'a.py': 'old' });
    await expect(writePlan(planIn(folder, { 'a.py': 'old', 'gone/b.py': undefined }))).rejects.toThrow(
      /Cannot write/,
    );
    expect(snapshot(folder)).toEqual({ 'a.py': 'old' });
  });

  it('to a script that changes after the preview', async () => {
    const folder = folderWith({ 'a.py': 'edited since' });
    await expect(writePlan(planIn(folder, { 'a.py': 'old' }))).rejects.toThrow(/has changed since/);
    expect(read(folder, 'a.py')).toBe('edited since');
  });
});

describe('past the limit of its size', () => {
  const script = (megabytes: number) => `${sending('a')}# ${'x'.repeat(megabytes * 1_000_000)}\n`;

  it.each([
    ['many scripts', () => ({ 'a.py': script(1), 'b.py': script(9) }), 'Convert fewer scripts'],
    ['one long script', () => ({ 'a.py': script(10) }), 'Split it'],
  ])('Convert refuses %s, and writes nothing', (_, files, remedy) => {
    const folder = folderWith(files());
    const before = snapshot(folder);
    expect(cli(folder, 'convert', '.', '--write')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`10,000,000 characters, so nothing was converted. ${remedy}`),
    });
    expect(snapshot(folder)).toEqual(before);
  });
});
