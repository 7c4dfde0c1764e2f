// Runs the script and the commands of docs/optimiser.md, as the page has them.
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import type { RunRecord } from '../../server/src/protocol/run-records';
import { projectRoot } from '../../tooling/support/paths';
import { PYTHON } from '../../tooling/support/programs';
import { CLI, cli } from '../support/cli';
import { folderWith, read } from '../support/folder';
import { evaluate } from '../support/python';
import { playsOf, standInLauncher, type StandInRule } from '../support/stand-in';

const PAGE = read(projectRoot, 'docs/optimiser.md');
const SCRIPT = /^```python\r?\n([^]*?)^```/m.exec(PAGE)![1];
const HISTORY = /^simlab-macros (results .*)/m.exec(PAGE)![1].split(' ');

/** The stand-in's stress is lowest at a radius of 3. */
const MACRO = `<Macro name="bracket">
<ImportStep UUID="1"><FileName Value="./bracket.stp"/></ImportStep>
<Fillet UUID="2"><FilletRadius Value="{{radius=2 mm}}"/></Fillet>
<ExportResponses UUID="3"><FileName Value="./responses.csv"/></ExportResponses>
</Macro>`;
const atRadius = (start: string) => `FilletRadius Value="${start}`;

function project(rules: StandInRule[], macro = MACRO) {
  const folder = folderWith({
    'bracket.simlab.xml': macro,
    'bracket.stp': '',
    'optimise.py': SCRIPT,
    'bin/simlab-macros': `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`,
    'bin/simlab-macros.cmd': `@"${process.execPath}" "${CLI}" %*\r\n`,
  });
  chmodSync(path.join(folder, 'bin', 'simlab-macros'), 0o755);
  const launcher = standInLauncher(folder, rules);
  const env = { ...process.env, PATH: path.join(folder, 'bin') + path.delimiter + process.env.PATH };
  const optimise = () => spawnSync(PYTHON, ['optimise.py', launcher], { cwd: folder, env, encoding: 'utf8' });
  return { folder, optimise };
}

const hasSciPy = evaluate('.', 'import importlib.util\nresult = bool(importlib.util.find_spec("scipy"))');

describe.skipIf(!hasSciPy)("the manual's optimiser", () => {
  it('stops at a crash, goes on past a failed run to the lowest stress, and leaves its history', () => {
    const { folder, optimise } = project([
      { when: atRadius('2.2'), at: 'Fillet', does: 'crash', once: true },
      // A script that trusted a failed run would end here.
      { when: atRadius('3.5'), at: 'Fillet', does: 'fail' },
      {
        when: atRadius('3.5'),
        at: 'ExportResponses',
        does: 'export',
        text: 'Response, value\nStress, 1.00000000E+00',
      },
    ]);

    expect(optimise()).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('The run did not finish'),
    });
    const { status, stdout } = optimise();

    expect([status, stdout]).toEqual([
      0,
      expect.stringContaining('Lowest stress found: 225.2, at radius 3.00'),
    ]);
    const runs: RunRecord[] = JSON.parse(cli(folder, ...HISTORY, '--json').stdout);
    const tried = new Set(stdout.match(/(?<=^radius=)\S+ \w+/gm));
    expect(
      new Set(runs.map((run) => `${parseFloat(run.arguments.radius).toFixed(2)} ${run.status}`)),
    ).toEqual(tried);
    expect(runs.filter((run) => run.status === 'failed')).toMatchObject([{ results: { Stress: 1 } }]);
    // Only the run that crashed was played twice.
    expect(playsOf(folder)).toHaveLength(runs.length + 1);
    expect(cli(folder, ...HISTORY).stdout).toMatch(/# search[^]*3\.00 +fillet +passed/);
    expect(existsSync(path.join(folder, 'bracket_results.csv'))).toBe(false);
  });

  it('stops when SimLab has no licence', () => {
    const { folder, optimise } = project([{ does: 'no log' }]);
    expect(optimise()).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('The run did not finish'),
    });
    expect(playsOf(folder)).toHaveLength(1);
  });

  it('stops at a wrong name, and shows why', () => {
    const { optimise } = project([], MACRO.replace('{{radius', '{{fillet'));
    expect(optimise()).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/"radius" is not a parameter[^]*No run was played/),
    });
  });
});
