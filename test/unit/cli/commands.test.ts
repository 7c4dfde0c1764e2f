import { existsSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { cli } from '../../support/cli';
import { folderWith, read, snapshot } from '../../support/folder';
import { command } from '../../support/generated';
import { evaluate } from '../../support/python';
import { sample } from '../../support/samples';

const NAME = 'rename_body.simlab.xml';
const recording = sample(NAME);
const sized = (size: number) => command(`<Size Value="{{size=${size} mm}}"/>`);

describe('params', () => {
  it('prints one record for each value', () => {
    const folder = folderWith({
      'a.simlab.xml': command(
        '<Tri><Size Value="{{n=8 mm}}" Max="{{n*2}}"/></Tri><Face>{{f:ids}}</Face><On Value="R&amp;D"/>',
      ),
    });

    const { status, stdout } = cli(folder, 'params', '.', '--json');

    const common = { file: 'a.simlab.xml', macro: 'do' };
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toEqual([
      {
        ...common,
        name: 'n',
        type: 'number',
        value: '8 mm',
        path: 'Tri/Size/@Value',
        marked: true,
        suggested: true,
      },
      {
        ...common,
        name: 'n',
        type: 'number',
        value: '16 mm',
        path: 'Tri/Size/@Max',
        marked: true,
        suggested: true,
      },
      { ...common, name: 'f', type: 'ids', value: null, path: 'Face/text()', marked: true, suggested: true },
      {
        ...common,
        name: 'on',
        type: 'text',
        value: 'R&D',
        path: 'On/@Value',
        marked: false,
        suggested: false,
      },
    ]);
  });

  it('prints a table', () => {
    expect(cli(folderWith({ [NAME]: recording }), 'params', NAME).stdout).toBe(`${NAME}: rename_body
  model     text   suggested  $Geometry
  bodies    names  suggested  "Body 2",
  new_name  text   suggested  CH
`);
  });
});

describe('extract', () => {
  const text = command('<Model>m</Model><Merge Value="ON"/><Kept Value="{{kept=1}}"/>');

  it.each([
    [[], 'model kept'],
    [['--all'], 'model merge kept'],
    [['--only', 'merge'], 'merge kept'],
  ])('with %j marks %s', (flags, names) => {
    const folder = folderWith({ 'a.simlab.xml': text });

    expect(cli(folder, 'extract', 'a.simlab.xml', ...flags)).toEqual({
      status: 0,
      stdout: 'wrote a.simlab.xml\nwrote a_simlab.py\n',
      stderr: '',
    });

    expect(evaluate(folder, 'import a_simlab\nresult = " ".join(a_simlab.do.__kwdefaults__)')).toBe(names);
    expect(cli(folder, 'extract', 'a.simlab.xml', ...flags).stdout).toBe('unchanged a_simlab.py\n');
  });

  it('changes nothing for an unknown name', () => {
    const folder = folderWith({ 'a.simlab.xml': text });

    const { status, stderr } = cli(folder, 'extract', '.', '--only', 'model,marge');

    expect([status, stderr]).toEqual([
      1,
      expect.stringContaining('No value is named "marge"; did you mean "merge"?'),
    ]);
    expect(snapshot(folder)).toEqual({ 'a.simlab.xml': text });
  });
});

describe('generate', () => {
  it('writes the targets given, else those that exist, else Python', () => {
    const folder = folderWith({
      'a.simlab.xml': sized(1),
      'sub/2 b-ä.simlab.xml': sized(1),
      'node_modules/c.simlab.xml': '<',
    });
    cli(folder, 'generate', 'a.simlab.xml', '--target', 'typescript', '--target', 'python-tree');
    writeFileSync(path.join(folder, 'a.simlab.xml'), sized(2));

    const { status, stdout } = cli(folder, 'generate', '.');

    expect([status, stdout]).toEqual([
      0,
      `wrote a.simlab.ts\nwrote a_tree.py\nwrote ${path.join('sub', '_2_b_ä_simlab.py')}\n`,
    ]);
    expect(read(folder, 'a.simlab.ts')).toContain('size = 2');
  });

  it('leaves a current file alone, also when its line ends have changed', () => {
    const folder = folderWith({ 'a.simlab.xml': sized(1) });
    cli(folder, 'generate', '.');
    const wrapper = path.join(folder, 'a_simlab.py');
    writeFileSync(wrapper, `\uFEFF${read(folder, 'a_simlab.py').replaceAll('\n', '\r\n')}`);
    const { mtimeMs } = statSync(wrapper);

    expect(cli(folder, 'generate', '.').stdout).toBe('unchanged a_simlab.py\n');
    expect(statSync(wrapper).mtimeMs).toBe(mtimeMs);
  });

  it("gets past Python's bytecode cache, for a change of the same size", () => {
    const folder = folderWith({ 'a.simlab.xml': sized(1) });
    cli(folder, 'generate', '.');
    const code = `import importlib, os, py_compile, time
os.utime("a_simlab.py", (time.time() + 60,) * 2)
py_compile.compile("a_simlab.py")
result = None`;
    evaluate(folder, code);
    const second = () => Math.floor(statSync(path.join(folder, 'a_simlab.py')).mtimeMs / 1000);
    const cached = second();
    writeFileSync(path.join(folder, 'a.simlab.xml'), sized(2));

    cli(folder, 'generate', '.');

    expect(second()).not.toBe(cached);
    expect(evaluate(folder, 'import a_simlab\nresult = a_simlab.do_xml()')).toContain('2 mm');
  });

  it('with --check fails on missing, stale and orphaned output, and writes nothing', () => {
    const folder = folderWith({
      'stale.simlab.xml': sized(1),
      'gone.simlab.xml': sized(1),
      'ok.simlab.xml': sized(1),
      'my_tree.py': '',
    });
    cli(folder, 'generate', '.');
    expect(cli(folder, 'generate', '.', '--check')).toEqual({ status: 0, stdout: '', stderr: '' });
    writeFileSync(path.join(folder, 'stale.simlab.xml'), sized(2));
    writeFileSync(path.join(folder, 'new.simlab.xml'), sized(2));
    rmSync(path.join(folder, 'gone.simlab.xml'));
    const before = snapshot(folder);

    const { status, stderr } = cli(folder, 'generate', '.', '--check');

    expect(status).toBe(1);
    expect(stderr.match(/^.*? is \w+/gm)).toEqual([
      'new_simlab.py:1:1: error: This file is missing',
      'stale_simlab.py:1:1: error: This file is stale',
      'gone_simlab.py:1:1: error: This file is orphaned',
    ]);
    expect(snapshot(folder)).toEqual(before);
  });

  it('does not pass over a wrapper that has lost its header', () => {
    const folder = folderWith({ 'a.simlab.xml': sized(1), 'a_tree.py': 'mine = 1' });
    cli(folder, 'generate', '.', '--target', 'python', '--target', 'typescript');
    writeFileSync(path.join(folder, 'a_simlab.py'), read(folder, 'a_simlab.py').replace(/^#.*\n/gm, ''));

    const { status, stderr } = cli(folder, 'generate', '.', '--check');

    expect([status, stderr.match(/^\S+/gm)]).toEqual([1, ['a_simlab.py:1:1:']]);
  });

  it('reports two macro files that would give one module', () => {
    const folder = folderWith({ 'a-b.simlab.xml': sized(1), 'A_b.simlab.xml': sized(2) });

    const { status, stderr } = cli(folder, 'generate', 'a-b.simlab.xml');

    expect([status, stderr]).toEqual([
      1,
      expect.stringContaining('This file and A_b.simlab.xml would both generate a_b_simlab.py'),
    ]);
    expect(readdirSync(folder)).toHaveLength(2);
  });

  it('goes on after a bad file, and keeps its earlier output', () => {
    const folder = folderWith({ 'a.simlab.xml': sized(1) });
    cli(folder, 'generate', '.');
    const earlier = read(folder, 'a_simlab.py');
    writeFileSync(path.join(folder, 'a.simlab.xml'), command('\n🔩<A v="{{a}}"/>'));
    writeFileSync(path.join(folder, 'b.simlab.xml'), sized(1));

    const { status, stderr } = cli(folder, 'generate', 'missing.simlab.xml', '.');

    expect(status).toBe(1);
    expect(stderr).toMatch(
      /^missing.simlab.xml:1:1: error: Cannot read this file: no such file.*\na.simlab.xml:2:11: error: "a" is not declared/,
    );
    expect(read(folder, 'a_simlab.py')).toBe(earlier);
    expect(existsSync(path.join(folder, 'b_simlab.py'))).toBe(true);
  });
});

describe('render', () => {
  const library = `<Macros><Macro name="two"><Call function="f"/>${sized(1)}<B UUID="2" v="{{size*2}}"/></Macro><C UUID="3"/></Macros>`;
  const render = (...args: string[]) =>
    cli(folderWith({ 'a.simlab.xml': library }), 'render', 'a.simlab.xml', ...args);

  it('prints each command', () => {
    expect(render('--macro', 'two', '--set', 'size=2 in').stdout).toBe(
      `${command('<Size Value="2 in"/>')}\n<B UUID="2" v="4 in"/>\n`,
    );
  });

  it.each([
    [[], ':1:1: error: This file has several macros. Pass --macro with one of: two, c.'],
    [['--macro', 'two', '--set', 'size=big'], ':1:73: error: two: size must be a number'],
    [['--macro', 'two', '--set', 'sise=1'], 'did you mean "size"?'],
  ])('refuses %j', (args, words) =>
    expect(render(...args)).toEqual({ status: 1, stdout: '', stderr: expect.stringContaining(words) }),
  );
});

it('check fails on a warning, and passes a sound file in silence', () => {
  const folder = folderWith({ [NAME]: recording, 'warn.simlab.xml': command('<Face>4</Face>') });

  expect(cli(folder, 'check', NAME)).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(cli(folder, 'check', '.')).toMatchObject({
    status: 1,
    stderr: 'warn.simlab.xml:1:20: warning: A list ends in a comma, and this one does not.\n',
  });
});

it('check prints the notes on a macro file, and passes it all the same', () => {
  const folder = folderWith({
    'a.simlab.xml': `<Macro name="m">
  <CreateGroup UUID="1"><Name Value="{{group_name=Top}}"/></CreateGroup>
  <Force UUID="2"><Group>"Top",</Group></Force>
</Macro>`,
  });

  expect(cli(folder, 'check', '.')).toEqual({
    status: 0,
    stdout: '',
    stderr: expect.stringMatching(/^a\.simlab\.xml:3:27: note: "Top" seems to come from "group_name".*\n$/),
  });
});

it.each([
  '',
  'nonsense',
  'params',
  'params . --nonsense',
  'generate . --target java',
  'extract . --all --only a',
  'extract . --only ,',
  'render a --set b',
  'lsp',
])('exits with 2 on the wrong usage "%s"', (line) =>
  expect(cli(folderWith(), ...line.split(' ').filter(Boolean))).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/usage/i),
  }),
);
