import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { cli } from '../../support/cli';
import { folderWith, read, snapshot } from '../../support/folder';
import { play } from '../../support/python';
import { sample, sampleBytes } from '../../support/samples';
import { HEAD } from '../script/support';

const A = `A=''' <A UUID="1"/>''';\n`;
const SEND = `${A}simlab.execute(A);\n`;

describe('import', () => {
  it('makes one function that sends what the recording sent', () => {
    const recording = sampleBytes('bracket_recording.py');
    const folder = folderWith({ 'bracket_recording.py': recording });
    expect(cli(folder, 'import', 'bracket_recording.py')).toEqual({
      status: 0,
      stdout: 'wrote bracket_recording.simlab.xml\n',
      stderr: '',
    });
    cli(folder, 'extract', '.');
    const use = `import sys\nsys.path.append(${JSON.stringify(folder)})\nfrom bracket_recording_simlab import *\nbracket_recording()`;
    writeFileSync(path.join(folder, 'use.py'), use);

    const recorded = play(path.join(folder, 'bracket_recording.py')).map((call) =>
      call.map((text) => text.trim()),
    );
    expect(recorded).toHaveLength(8);
    expect(play(path.join(folder, 'use.py'))).toEqual(recorded);
    expect(readFileSync(path.join(folder, 'bracket_recording.py'))).toEqual(recording);
  });

  it('keeps comments and braces, drops the banner, and notes what it leaves out', () => {
    const banner = '# coding: utf-8\n#*****\n#SimLab Version 2025.1\n#*****\n';
    const code = `import os\n# Step -- one --->\nprint("go")\nsimlab.execute('<A UUID="1" B="{{1}}"/>')  # last-\n`;
    const folder = folderWith({ '2 Träger.PY': banner + HEAD + code });
    const { stderr } = cli(folder, 'import', '2 Träger.PY');
    expect(stderr).toMatch(
      /^2 Träger.PY:6:1: note: `import os` was left out.\n2 Träger.PY:8:1: note: This print/,
    );
    expect(read(folder, '2 Träger.simlab.xml')).toBe(
      '<Macro name="recording_2_trager">\n <!-- Step - - one - - -> -->\n <A UUID="1" B="&#123;&#123;1&#125;&#125;"/>\n <!-- last- -->\n</Macro>\n',
    );
    expect(cli(folder, 'check', '.').status).toBe(0);
  });

  it('drops the longer banner of older recorders, but not the comments among its lines', () => {
    const recording = sample('hinge_study.py').replace('#import simlab', '$&\n# import simlab only once');
    const folder = folderWith({ 'a.py': `# For the hinge\n${recording}` });
    cli(folder, 'import', 'a.py');
    expect(read(folder, 'a.simlab.xml').match(/<!--.*/g)).toEqual([
      '<!-- For the hinge -->',
      '<!-- import simlab only once -->',
    ]);
  });

  it("makes required parameters of a template's own placeholders", () => {
    const xml = (wall: string, faces: string, name: string) =>
      `<A UUID="1" T="${wall} mm" U="{${wall}}"><!-- {{note}} --><Face>${faces}</Face><Body>"${name}",</Body></A>`;
    const template = `${HEAD}simlab.execute('${xml('{{wall}}', '{{ faces }}', '{{part.name}}')}')\n`;
    const folder = folderWith({
      'job.py.tmpl': `# coding: cp1252\n${template}simlab.execute('<B UUID="1" T="{{wall}}"/>')`,
    });
    expect(cli(folder, 'check', 'job.py.tmpl')).toMatchObject({ status: 0, stderr: '' });

    const { stdout, stderr } = cli(folder, 'import', 'job.py.tmpl');

    expect(stdout).toBe('wrote job.simlab.xml\n');
    expect(stderr.match(/(?<=^job.py.tmpl:3:\d+: note: .*required parameter ")\w+/gm)).toEqual([
      'wall',
      'faces',
      'part_name',
    ]);
    const settings = ['wall=2', 'faces=4,7', 'part_name=Pin'].flatMap((each) => ['--set', each]);
    expect(cli(folder, 'render', 'job.simlab.xml', ...settings).stdout).toBe(
      `${xml('2', '4,7,', 'Pin')}\n<B UUID="1" T="2"/>\n`,
    );
    expect(cli(folder, 'render', 'job.simlab.xml').stderr).toContain('wall');
  });

  it("makes a parameter of HyperStudy's placeholder, and says that its format is dropped", () => {
    const folder = folderWith({ 'a.py': sample('faults/hyperstudy_placeholder.py') });
    expect(cli(folder, 'import', 'a.py').stderr).toMatch(
      /^a.py:3:21: note: .*parameter "wall". Its format is dropped/,
    );
    expect(cli(folder, 'render', 'a.simlab.xml', '--set', 'wall=2.5').stdout).toContain('Value="2.5 mm"');
  });

  it('says so where what looks like a placeholder stays text', () => {
    const xml = '<A UUID="1" T="{{ wall | round(2) }}">{{more}}<!-- {{note}} --><B/></A>';
    const folder = folderWith({ 'a.py': `${HEAD}simlab.execute('${xml}')\n` });
    const { stderr } = cli(folder, 'import', 'a.py');
    expect(stderr.match(/^a.py:\S+(?= note: This looks like a placeholder)/gm)).toEqual([
      'a.py:2:32:',
      'a.py:2:55:',
    ]);
  });

  it('notes a path that Python garbles', () => {
    const folder = folderWith({ 'a.py': `${HEAD}simlab.execute('<A UUID="1" File="C:\\temp"/>')\n` });
    expect(cli(folder, 'import', 'a.py').stderr).toMatch(
      /^a.py:2:37: note: Python reads \\t as one character/,
    );
  });

  it.each([
    ['a loop', `${SEND}for _ in "ab":\n    simlab.execute(A)\n`, /^a.py:4:1: error: .*convert/],
    ['a call with arguments', `${SEND}simlab.open("a")\n`, /^a.py:4:1: error: .*convert/],
    ['a step inside a print', `${SEND}print(simlab.newDocument())\n`, /^a.py:4:1: error: .*convert/],
    ['a command that is never sent', A + SEND, /^a.py:2:1: error: .*convert/],
    [
      'a spliced value',
      `simlab.execute('<A UUID="'\n + __name__ + '"/>')\n`,
      /^a.py:3:4: error: A Python value goes.*convert/,
    ],
    ['malformed XML', `simlab.execute('''<A UUID="1">\n</B>''')\n`, /^a.py:3:1: error: .*Expected <\/A>/],
    ['broken Python', `${SEND}x = = 1\n`, /^a.py:4:\d: error: SimLab Macros cannot read/],
    [
      'a path that Python refuses',
      `simlab.execute('<A UUID="1" B="C:\\Users"/>')`,
      /^a.py:2:34: error: Python takes/,
    ],
    ['no command', '', /sends no command/],
  ])('refuses %s, and writes nothing', (_, code, message) => {
    const folder = folderWith({ 'a.py': HEAD + code });
    expect(cli(folder, 'import', 'a.py')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(message),
    });
    expect(Object.keys(snapshot(folder))).toEqual(['a.py']);
  });

  it('never overwrites a macro file', () => {
    const folder = folderWith({ 'a.py': HEAD + SEND, 'a.simlab.xml': 'mine' });
    expect(cli(folder, 'import', 'a.py')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('exists already'),
    });
    expect(read(folder, 'a.simlab.xml')).toBe('mine');
  });
});
