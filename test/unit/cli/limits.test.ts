// The command line runs under a 512 MB heap here. How quickly it refuses is measured by the benchmark.
import { describe, expect, it } from 'vitest';
import { cli } from '../../support/cli';
import { folderWith, read } from '../../support/folder';
import { command, loadTypeScript } from '../../support/generated';
import { evaluate } from '../../support/python';
import { sample } from '../../support/samples';

const MEGABYTE = 1024 * 1024;
const nested = (levels: number) =>
  command(`${'<a>'.repeat(levels - 2)}<Model>m</Model>${'</a>'.repeat(levels - 2)}`);

describe('past a limit comes a refusal that names it', () => {
  it.each([
    ['size', () => command(' '.repeat(32 * MEGABYTE)), 'limit of 32 MB', 1],
    ['depth', () => nested(201), 'limit of 200 levels', 1],
    ['depth, by far', () => '<a>'.repeat(5_000_000), 'limit of 200 levels', 1],
    ['XML problems', () => command('&'.repeat(20 * MEGABYTE)), 'limit of 100', 100],
    ['bad marks', () => command(`<A v="${'{{}}'.repeat(MEGABYTE)}"/>`), 'limit of 100', 100],
    ['bad marks, in many elements', () => command('<A v="{{"/>'.repeat(2.5 * MEGABYTE)), 'limit of 100', 100],
    [
      'DOCTYPE',
      () => `<!DOCTYPE a [${'<!ENTITY a "&a;&a;">'.repeat(MEGABYTE)}]><a/>`,
      'DOCTYPE is not supported',
      1,
    ],
  ])('%s', (_, text, words, count) => {
    const { status, stderr } = cli(folderWith({ 'a.simlab.xml': text() }), 'check', '.');

    expect([status, stderr]).toEqual([1, expect.stringContaining(words)]);
    expect(stderr.trimEnd().split('\n')).toHaveLength(count);
  });

  it('values, which only listing them has', () => {
    const folder = folderWith({ 'a.simlab.xml': command('<A a="" b="" c="" d=""/>'.repeat(250_000)) });

    for (const name of ['params', 'extract'])
      expect(cli(folder, name, '.')).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('limit of 1 million values'),
      });
    expect(cli(folder, 'generate', '.')).toMatchObject({ status: 0, stderr: '' });
  });
});

describe('just below the limits, the Python imports and gives the recording', () => {
  const filling = (piece: string) => piece.repeat(Math.floor((32 * MEGABYTE - 1000) / piece.length));
  const ids = () => Array.from({ length: 500_000 }, (_, id) => `${id},`).join('');

  it.each([
    ['200 levels', () => nested(200)],
    ['500,000 ids', () => command(`<Face>${ids()}</Face>`)],
    ['500,000 names', () => command(`<Body>${ids().replace(/\d+/g, '"$&"')}</Body>`)],
    ['8 million names', () => command(`<Body>${filling('"a",')}</Body>`)],
    ['32 MB of ids', () => command(`<Face>${filling('1234567,')}</Face>`)],
    ['32 MB in one attribute', () => command(`<Model>m</Model><A v="${filling('x')}"/>`)],
    ['10,000 parameters', () => command('<Entities><Face>1,</Face></Entities>'.repeat(10_000))],
  ])('%s', (_, make) => {
    const folder = folderWith({ 'a.simlab.xml': make(), 'recording.txt': make() });

    expect(cli(folder, 'extract', '.')).toMatchObject({ status: 0, stderr: '' });

    expect(read(folder, 'a.simlab.xml').slice(0, 1000)).toContain('{{');
    expect(
      evaluate(folder, 'import a_simlab\nresult = a_simlab.do_xml() == open("recording.txt").read()'),
    ).toBe(true);
  });

  it('32 MB of commands, which generate takes in this heap', () => {
    const mesh = sample('surface_mesh.simlab.xml');
    const commands = filling(mesh);
    const folder = folderWith({
      'a.simlab.xml': `<Macro name="do">${commands.replace('8 mm', '{{size=8 mm}}')}</Macro>`,
    });

    expect(cli(folder, 'generate', '.')).toMatchObject({ status: 0, stderr: '' });

    const code = 'import a_simlab\nxml = a_simlab.do_xml()\nresult = [len(xml), *set(xml)]';
    expect(evaluate(folder, code)).toEqual([commands.length / mesh.length, mesh.trim()]);
  });

  it('and 500,000 ids can be passed', () => {
    const folder = folderWith({ 'a.simlab.xml': command('<Face>{{faces=1,}}</Face>'), 'ids.txt': ids() });
    cli(folder, 'generate', '.', '--target', 'python', '--target', 'typescript');

    expect(
      evaluate(
        folder,
        'import a_simlab\nresult = open("ids.txt").read() in a_simlab.do_xml(faces=range(500000))',
      ),
    ).toBe(true);
    expect(
      loadTypeScript(read(folder, 'a.simlab.ts')).doXml({ faces: Array(500_000).keys() }) ===
        command(`<Face>${ids()}</Face>`),
    ).toBe(true);
  });
});
