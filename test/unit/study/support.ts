import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished } from 'vitest';
import type { RunRecord } from '../../../server/src/protocol/run-records';
import { isProcessAlive, processNameOf } from '../../../server/src/workspace/study/processes';
import { CLI, cli, cliWithTimeOut } from '../../support/cli';
import { folderWith } from '../../support/folder';
import { hangingIn, playsOf, standInLauncher, type StandInRule } from '../../support/stand-in';

/** Step N is on line N + 1. */
export const PLATE = `<Macro name="plate">
<Call function="newDocument"/>
<ImportStep UUID="1"><FileName Value="{{cad_file:path=./cad/plate.stp}}"/></ImportStep>
<TetMesher UUID="2"><AverageElemSize Value="{{size=4 mm}}"/></TetMesher>
<ExportResponses UUID="3"><FileName Value="{{out:path=./../out}}/tip.csv"/></ExportResponses>
<ExportMassProperties UUID="4"><FileName Value="D:/out/mass.csv"/></ExportMassProperties>
</Macro>`;

export const size = (millimetres: number) => `Value="${millimetres} mm"`;

/** A study of plate.simlab.xml, with this table and these habits of SimLab. */
export function plateStudy(table: string, rules: StandInRule[] = []) {
  const folder = folderWith({ 'plate.simlab.xml': PLATE, 'plate.csv': table, 'cad/plate.stp': 'plate' });
  const runArgs = ['run', 'plate.simlab.xml', '--launcher', standInLauncher(folder, rules)];
  const json = (...args: string[]): RunRecord[] => JSON.parse(cli(folder, ...args, '--json').stdout);
  const survivors = () => hangingIn(folder).filter((pid) => isProcessAlive(processNameOf(pid)));
  onTestFinished(() => survivors().forEach((pid) => process.kill(pid, 'SIGKILL')));
  return {
    folder,
    run: (...args: string[]) => cli(folder, ...runArgs, ...args),
    records: (...args: string[]) => json(...runArgs, ...args),
    recordsWithTimeOut: (...args: string[]): RunRecord[] =>
      JSON.parse(cliWithTimeOut(folder, ...runArgs, ...args, '--json').stdout),
    results: (...args: string[]) => json('results', 'plate.simlab.xml', ...args),
    /** The label of each run that SimLab was started on, such as 2mm. */
    played: () => playsOf(folder).map((script) => path.basename(path.dirname(script)).replace(/-\w+$/, '')),
    write: (name: string, text: string) => writeFileSync(path.join(folder, name), text),
    start(...args: string[]) {
      const child = spawn(process.execPath, [CLI, ...runArgs, ...args], { cwd: folder });
      onTestFinished(() => void child.kill());
      const output = { stdout: '', stderr: '' };
      for (const name of ['stdout', 'stderr'] as const)
        child[name].on('data', (text) => (output[name] += text));
      return { child, output, ended: once(child, 'close').then(([status]) => status as number | null) };
    },
    hangs: () => until(() => hangingIn(folder).length > 0),
    survivors,
  };
}

export const statusesOf = (records: RunRecord[]) => records.map(({ status }) => status);

export function until(condition: () => boolean) {
  return expect.poll(condition, { timeout: 60_000, interval: 10 }).toBe(true);
}
