import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { pageOf } from '../../../client/src/scripts/report-page';
import { planConversion } from '../../../server/src/workspace/scripts/conversion';
import { CLI, cli } from '../../support/cli';
import { folderWith, read } from '../../support/folder';
import { behaviourOf, convertScript, HEAD, parse } from './support';

// The parser's WASM files stand beside the bundle, and these tests run the source.
vi.mock('../../../server/src/workspace/scripts/parser', async () => {
  const { readScript } = await import('../../../server/src/script/read');
  return { pythonParser: async () => parse, parseScript: async (text: string) => readScript(parse, text) };
});

const send = (tag: string) => `simlab.execute('<${tag} UUID="1"/>')\n`;
const reportOn = async (files: Record<string, string>, given = ['.']) => {
  const folder = folderWith(files);
  return (await planConversion(given.map((name) => path.join(folder, name)))).report;
};

describe('a script that is played as a copy', () => {
  const cautionsFor = async (driver: string, given?: string[]) => {
    const files = { 'main.py': `import glob, os, shutil\n${driver}\n`, 'steps/mesh.py': HEAD + send('Mesh') };
    return (await reportOn(files, given)).cautions.map((each) => `${path.basename(each.path)}:${each.line}`);
  };

  it.each([
    'text = open(os.path.join("steps", "mesh.py")).read()',
    'shutil.copy(r"C:\\jobs\\Steps\\Mesh.py", job)',
    'exec((Path("steps") / "mesh.py").read_text())',
    'for name in ["mesh"]: open(name + ".py", "rb")',
    '[shutil.copy(each, job) for each in glob.glob("steps/*.py")]',
    'shutil.copytree("steps", job)',
  ])('gets a caution at %s', async (driver) => {
    expect(await cautionsFor(driver)).toEqual(['main.py:2']);
    expect(await cautionsFor(driver, ['steps'])).toEqual(['main.py:2']);
  });

  it.each([
    'runpy.run_path("steps/mesh.py"); open("log.txt")',
    'open("steps/mesh.py", mode="w")',
    'open("steps/remesh.py")',
    'open("steps/sizes.csv"); glob.glob("*.py")',
  ])('gets none at %s', async (driver) => {
    expect(await cautionsFor(driver)).toEqual([]);
  });

  it.each([
    ['glob.glob(os.path.join(templates, "*.py"))', 0],
    ['glob.glob(os.path.join(os.path.dirname(__file__), "templates", "*.py"))', 0],
    ['Path(templates).glob("*.py")', 0],
    ['glob.glob(os.path.join(os.path.dirname(__file__), "*.py"))', 1],
    ['glob.glob("*.py")', 1],
    ['Path(".").glob("*.py")', 1],
  ])('beside a loop over %s gets %d cautions', async (search, count) => {
    const tidy = `import glob, os, shutil\ndef gather(templates, target):\n    for each in ${search}:\n        shutil.copy(each, target)\n`;
    const { cautions } = await reportOn({
      'tidy.py': tidy,
      'a.py': HEAD + send('A'),
      'b.py': HEAD + send('B'),
    });

    expect(cautions.map(({ difference }) => difference.split('. A')[0])).toEqual(
      Array(count).fill('This line may read or copy a.py and 1 other converted script'),
    );
  });

  it('is what a template always is', async () => {
    const { cautions } = await reportOn({ 'job.py.tmpl': HEAD + send('Mesh') }, ['job.py.tmpl']);
    expect(cautions).toMatchObject([
      { remedy: expect.stringContaining('commands_simlab.py beside the copy') },
    ]);
  });

  it('is named on the command line, at the line that the converted driver has', () => {
    const folder = folderWith({ 'a.py': `${HEAD}${send('A')}open("b.py")\n`, 'b.py': HEAD + send('B') });
    const { stdout, stderr } = cli(folder, 'convert', '.', '--write');
    const line = read(folder, 'a.py').split('\n').indexOf('open("b.py")') + 1;
    expect(stderr).toMatch(
      new RegExp(`^a.py:${line}:1: warning: Caution. This line may read or copy b.py.* Leave b.py out`),
    );
    expect(stdout).toContain('Read the 1 caution');
  });
});

describe('the report', () => {
  const reasonsFor = async (code: string) =>
    (await reportOn({ 'a.py': HEAD + code })).unconverted.map(({ line, message }) => `${line}: ${message}`);

  it('counts XML that no call is seen to send, but no docstring', async () => {
    const grown = `def rows(names):\n    """<Doc UUID="1"/>"""\n    xml = '<Rows UUID="1">'
    for name in names:\n        xml += '<%s/>' % name\n    return xml + '</Rows>'\n`;
    const { summary, unconverted } = await reportOn({ 'a.py': HEAD + grown + send('A') });
    expect(summary).toMatch(/^1 call converted.* 1 call left/);
    expect(unconverted).toMatchObject([{ line: 4, message: expect.stringContaining('cannot follow') }]);
  });

  it('counts the calls that only pass XML on', async () => {
    const calls = [1, 2].map((size) => `simlab.execute(MESH.replace("$S", "${size}"))\n`).join('');
    const { advice } = await reportOn({ 'a.py': `${HEAD}MESH = '<Mesh UUID="1" Size="$S"/>'\n${calls}` });
    expect(advice.join()).toContain('2 calls of simlab.execute');
  });

  it.each([
    ['[("Compute", \'Low="1" High="5"\')]', ''],
    ['CASES', 'CASES = [("Compute", \'Low="1" High="5"\')]\n'],
  ])('blames the value that holds attributes, in a loop over %s', async (cases, before) => {
    const loop = `for action, limits in ${cases}:
    simlab.execute(f'<Q UUID="1"><Option Value="{action}"/><Quality {limits}/></Q>')\n`;
    expect(await reasonsFor(before + loop)).toEqual([expect.stringContaining('`limits`')]);
  });

  it('blames the condition, where the branches cannot send the command themselves', () => {
    const added = ['B', 'C'].map((tag) => `if on:\n    xml += '<${tag}/>'\n`).join('');
    const code = `on = True\nxml = '<A UUID="1">'\n${added}xml += '</A>'\nsimlab.execute(xml)\n`;
    expect(convertScript(code).reasons).toEqual([expect.stringContaining('under a condition')]);
  });

  it('is a page whose places are links', () => {
    const place = { uri: 'file:///a.py', line: 7, column: 2 };
    const cautions = [{ ...place, difference: 'It stops.', remedy: 'Test first.' }];
    const report = { summary: 'S', advice: [], cautions, unconverted: [], removedComments: [] };
    const { text, links } = pageOf(report, undefined, () => 'a.py');
    expect(text).toMatch(/\na.py, line 7\n +It stops.\n +Test first.\n$/);
    expect(links.map(({ line, target }) => [text.split('\n')[line], target])).toEqual([
      ['a.py, line 7', 'file:///a.py#L7,2'],
    ]);
  });
});

describe('the library', () => {
  it('gains no function for a script that is unticked', async () => {
    const folder = folderWith({ 'a.py': HEAD + send('Kept'), 'b.py': HEAD + send('Dropped') });
    const { report } = await (await planConversion([folder])).apply((script) => script.endsWith('a.py'));
    expect(report.summary).toMatch(/^1 call converted, 1 function made.* 1 call left/);
    expect(read(folder, 'commands.simlab.xml') + read(folder, 'commands_simlab.py')).not.toContain('Dropped');
    expect(behaviourOf(folder, ['a.py', 'b.py']).flat()).toHaveLength(2);
  });

  it('takes the first of two conversions that were worked out from it, and refuses the second', async () => {
    const folder = folderWith({ 'a.py': HEAD + send('A'), 'b.py': HEAD + send('B') });
    const plans = await Promise.all(
      ['a.py', 'b.py'].map((name) => planConversion([path.join(folder, name)])),
    );
    const results = await Promise.allSettled(plans.map((plan) => plan.apply()));
    expect(results.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
    expect(behaviourOf(folder, ['a.py', 'b.py']).flat()).toHaveLength(2);
  });

  it('loses no command to conversions that run at once', async () => {
    const names = ['a.py', 'b.py', 'c.py', 'd.py'];
    const folder = folderWith(Object.fromEntries(names.map((name) => [name, HEAD + send(name[0])])));
    const before = behaviourOf(folder, names);
    const runs = names.map((name) =>
      spawn(process.execPath, [CLI, 'convert', name, '--write'], { cwd: folder, stdio: 'ignore' }),
    );
    const statuses = (await Promise.all(runs.map((run) => once(run, 'exit')))).map(([status]) => status);
    expect(statuses).toContain(0);
    expect(names.map((name) => (read(folder, name).includes('UUID') ? 1 : 0))).toEqual(statuses);
    expect(behaviourOf(folder, names)).toEqual(before);
  });
});

describe('what only the XML needed', () => {
  const importsAfter = (code: string) =>
    convertScript(code)
      .text.match(/^.*import .*$/gm)!
      .filter((line) => !/^import (os|sys|commands_simlab)$/.test(line));

  it.each([
    [send('A'), []],
    [
      `from hwx import simlab as s, calls\n${send('A')}s.execute('<B UUID="1"/>')\n`,
      ['from hwx import calls'],
    ],
    [`from html import escape\nsimlab.execute('<A UUID="1" B="' + escape("b") + '"/>')\n`, []],
    [`${send('A')}simlab.newDocument()\n`, [HEAD.trim()]],
    [`simlab.execute('<A UUID="1" B="' + str(simlab is None) + '"/>')\n`, [HEAD.trim()]],
    [`${send('A')}exec("pass")\n`, [HEAD.trim()]],
    [
      `try:\n    from hwx import simlab\nexcept ImportError:\n    pass\n${send('A')}`,
      [HEAD.trim(), `    ${HEAD.trim()}`],
    ],
  ])('goes from the imports of %j', (code, kept) => {
    expect(importsAfter(code)).toEqual(kept);
  });

  it('keeps an import that another script takes from it', async () => {
    const folder = folderWith({
      'a.py': HEAD + send('A'),
      'b.py': 'from a import *\nsimlab.newDocument()\n',
    });
    expect((await planConversion([folder])).scripts[0].after).toContain(HEAD);
  });

  it('goes from the comments, whose words are reported', () => {
    const { code, removedComments } = convertScript(`# Mesh
# Fine enough for the bolts.
# mesh_xml is kept short, because the log
# shows all of it.
mesh_xml = '<Mesh UUID="1"/>'
simlab.execute(mesh_xml)  # sends mesh_xml
# print(mesh_xml)
# Now the faces.
faces = '<Faces UUID="1"/>'
#print(faces)
simlab.execute(faces)
`);
    expect(code).toBe('# Mesh\n# Fine enough for the bolts.\nmesh()\n# Now the faces.\nfaces()\n');
    expect(removedComments).toEqual([
      '# mesh_xml is kept short, because the log',
      '# shows all of it.',
      '# sends mesh_xml',
      '# print(mesh_xml)',
      '#print(faces)',
    ]);
  });

  it('stays in a comment where its variable stays', () => {
    const { code } = convertScript(
      `# mesh_xml is logged.\nmesh_xml = '<Mesh UUID="1"/>'\nprint(mesh_xml)\nsimlab.execute(mesh_xml)\n`,
    );
    expect(code).toContain('# mesh_xml is logged.');
  });
});
