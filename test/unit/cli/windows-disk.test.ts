import { lstatSync, readdirSync, symlinkSync } from 'node:fs';
import path, { win32 } from 'node:path';
import { describe, expect, it } from 'vitest';
import { commonFolder, stepsBetween } from '../../../server/src/workspace/scripts/paths';
import { cli, cliOnWindowsDisk } from '../../support/cli';
import { folderWith, read, snapshot } from '../../support/folder';

const MACRO = '<A UUID="1"><Model>m</Model></A>';
const SCRIPT = `from hwx import simlab\nsimlab.execute('${MACRO}')\n`;
const CONVERT = ['convert', '.', '--write'];
const scripts = () => folderWith({ 'a.py': SCRIPT, 'b.py': SCRIPT, 'c.py': SCRIPT });

describe('a file that another program holds', () => {
  it.each([
    ['rename', 'EPERM'],
    ['rename', 'EACCES'],
    ['rename', 'EBUSY'],
    ['readFile', 'EBUSY'],
  ])('is waited for, where %s gives %s', (call, code) => {
    const [folder, unhindered] = [scripts(), scripts()];
    cli(unhindered, ...CONVERT);

    const result = cliOnWindowsDisk({ locks: [{ call, file: 'b.py', code, times: 30 }] }, folder, ...CONVERT);

    expect(result).toMatchObject({ status: 0, stderr: '' });
    expect(snapshot(folder)).toEqual(snapshot(unhindered));
  });

  const heldForGood = { call: 'rename', file: 'c.py', code: 'EPERM' };

  it('ends in an error if it is never let go, and the undo waits for locks too', () => {
    const folder = scripts();
    const before = snapshot(folder);
    const locks = [
      heldForGood,
      { call: 'rename', file: 'a.py', code: 'EBUSY', after: 1, times: 5 },
      { call: 'rm', file: 'commands_simlab.py', code: 'EBUSY', times: 5 },
    ];

    const { status, stderr } = cliOnWindowsDisk({ locks }, folder, ...CONVERT);

    expect(status).toBe(1);
    expect(stderr).toMatch(/^c.py:1:1: error: Cannot write this file: .* close it there and try again.\n$/);
    expect(snapshot(folder)).toEqual(before);
  });

  it('is named with all that stay changed, if it stops the undo', () => {
    const folder = scripts();
    const before = snapshot(folder);
    const locks = [heldForGood, { call: 'rename', file: 'a.py', code: 'EBUSY', after: 1 }];

    const { stderr } = cliOnWindowsDisk({ locks }, folder, ...CONVERT);

    const changed = Object.entries(snapshot(folder)).filter(([name, text]) => before[name] !== text);
    expect(changed.map(([name]) => name).sort()).toEqual([
      'a.py',
      'commands.simlab.xml',
      'commands_simlab.py',
    ]);
    expect(stderr).toContain('these files stay changed: commands.simlab.xml, commands_simlab.py, a.py.');
  });
});

it.skipIf(process.platform === 'win32').each(['fails', 'gives a blocked path'] as const)(
  'files are found and written, through links too, where realpath %s',
  (realpath) => {
    const folder = folderWith({ 'sub/a.simlab.xml': MACRO, 'real.xml': MACRO });
    symlinkSync(folder, path.join(folder, 'sub', 'up'));
    symlinkSync('real.xml', path.join(folder, 'b.simlab.xml'));

    const { stdout, stderr } = cliOnWindowsDisk({ realpath }, folder, 'extract', '.');

    expect([stdout.match(/wrote/g)?.length, stderr]).toEqual([4, '']);
    expect(read(folder, 'real.xml')).toContain('{{model=m}}');
    expect(lstatSync(path.join(folder, 'b.simlab.xml')).isSymbolicLink()).toBe(true);
  },
);

describe('a name that is typed in another case', () => {
  it('gives wrappers named after the file on disk', () => {
    const folder = folderWith({ 'MeshPart.simlab.xml': MACRO });

    cliOnWindowsDisk({ ignoresCase: true }, folder, 'extract', 'meshpart.simlab.xml');

    expect(readdirSync(folder).sort()).toEqual(['MeshPart.simlab.xml', 'MeshPart_simlab.py']);
    expect(cli(folder, 'generate', '.', '--check').status).toBe(0);
  });

  it('is imported under the name on disk', () => {
    const folder = folderWith({ 'MeshPart.py': SCRIPT });

    cliOnWindowsDisk({ ignoresCase: true }, folder, 'import', 'meshpart.py');

    expect(read(folder, 'MeshPart.simlab.xml')).toContain('<Macro name="mesh_part">');
  });

  it('does not rename a wrapper that scripts may already import', () => {
    const folder = folderWith({ 'A.simlab.xml': MACRO, 'a_simlab.py': '' });

    cliOnWindowsDisk({ ignoresCase: true }, folder, 'generate', '.', '--force');

    expect(read(folder, 'a_simlab.py')).toContain('def a(');
  });
});

it('no path leads through .. to another share of the same server', () => {
  const steps = (to: string) => stepsBetween('\\\\srv\\projects\\hinge', to, win32);

  expect(steps('\\\\srv\\tools\\lib')).toEqual(['//srv/tools/lib']);
  expect(steps('\\\\srv\\tools')).toEqual(['//srv/tools/']);
  expect(steps('\\\\other\\projects\\lib')).toEqual(['//other/projects/lib']);
  expect(steps('\\\\SRV\\Projects\\lib')).toEqual(['..', 'lib']);
  expect(steps('\\\\srv\\projects')).toEqual(['..']);
  expect(commonFolder(['\\\\srv\\projects\\a\\x.py', '\\\\srv\\tools\\y.py'], win32)).toBe(
    '\\\\srv\\projects\\a',
  );
});

describe('a drive whose fsync fails', () => {
  it.each(['EINVAL', 'ENOTSUP', 'EPERM'])('is written to, where %s says that it has none', (fsync) => {
    const folder = folderWith({ 'a.simlab.xml': MACRO });

    expect(cliOnWindowsDisk({ fsync }, folder, 'extract', '.')).toMatchObject({ status: 0, stderr: '' });
    expect(read(folder, 'a_simlab.py')).toContain('model');
  });

  it('keeps its files, where it says that the bytes were lost', () => {
    const folder = folderWith({ 'a.simlab.xml': MACRO });
    const before = snapshot(folder);

    expect(cliOnWindowsDisk({ fsync: 'ENOSPC' }, folder, 'extract', '.').stderr).toContain('no space left');
    expect(snapshot(folder)).toEqual(before);
  });
});

describe('while a command writes', () => {
  const recordings = () =>
    folderWith({ 'a.simlab.xml': MACRO, 'new.py': SCRIPT.replace('</A>', '<B Value="1"/></A>') });

  it.each([['extract a.simlab.xml'], ['update a.simlab.xml new.py --write']])(
    'a save is kept by %s',
    (line) => {
      const folder = recordings();
      const whileWriting = { count: 1, saves: 'a.simlab.xml' };

      const { status, stderr } = cliOnWindowsDisk({ whileWriting }, folder, ...line.split(' '));

      expect([status, stderr]).toEqual([1, expect.stringContaining('changed since it was read')]);
      expect(read(folder, 'a.simlab.xml')).toBe(`${MACRO}<!-- saved -->`);
      expect(readdirSync(folder)).toEqual(['a.simlab.xml', 'new.py']);
    },
  );

  it('a save is not undone either, when a later write fails', () => {
    const folder = recordings();
    const disk = {
      whileWriting: { count: 2, saves: 'a.simlab.xml' },
      locks: [{ call: 'rename', file: 'a_simlab.py', code: 'EPERM' }],
    };

    expect(cliOnWindowsDisk(disk, folder, 'extract', '.').stderr).toContain('this file stays changed');
    expect(read(folder, 'a.simlab.xml')).toContain('<!-- saved -->');
  });

  it.each([1, 2])('a kill at file %i leaves nothing that the next run does not clear', (count) => {
    const [folder, unhindered] = [recordings(), recordings()];
    cli(unhindered, 'extract', '.');
    cliOnWindowsDisk({ whileWriting: { count, isKilled: true } }, folder, 'extract', '.');
    expect(readdirSync(folder).filter((name) => name.startsWith('.simlab-'))).toHaveLength(2);

    expect(cli(folder, 'extract', '.').status).toBe(0);
    expect(snapshot(folder)).toEqual(snapshot(unhindered));
  });
});
