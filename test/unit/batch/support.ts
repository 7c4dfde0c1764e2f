import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { projectRoot } from '../../../tooling/support/paths';
import { PYTHON } from '../../../tooling/support/programs';
import { cli } from '../../support/cli';
import { folderWith } from '../../support/folder';
import { rendered, type Arguments } from '../../support/generated';

type Content = string | Uint8Array;

const STAND_IN = path.join(projectRoot, 'test', 'support');

/** study.simlab.xml in a folder of its own, with its batch script and the starter table. */
export function batchOf(macro: string, files: Record<string, Content> = {}) {
  const folder = folderWith({ 'study.simlab.xml': macro, ...files });
  const generate = (...args: string[]) => cli(folder, 'generate', '.', '--target', 'python-batch', ...args);
  const write = (name: string, content: Content) => writeFileSync(path.join(folder, name), content);
  generate();

  /** From another working folder, and without the script's own on the path. A `table` is generated from first. */
  const run = (table: Content | undefined, setUp: string, env: Record<string, string>) => {
    if (table !== undefined) {
      write('study.csv', table);
      generate();
    }
    const cwd = folderWith();
    const log = path.join(cwd, 'calls.json');
    const program = `${setUp}\nimport runpy, sys\nrunpy.run_path(sys.argv[1])`;
    const { status, stdout, stderr } = spawnSync(
      PYTHON,
      ['-B', '-c', program, path.join(folder, 'study_batch.py')],
      {
        cwd,
        encoding: 'utf8',
        maxBuffer: 1 << 28,
        env: { ...process.env, PYTHONIOENCODING: 'utf-8', SIMLAB_LOG: log, ...env },
      },
    );
    const calls: string[][] = existsSync(log) ? JSON.parse(readFileSync(log, 'utf8')) : [];
    const lines = stdout.trimEnd().split(/\r?\n/);
    const mistakes = lines.flatMap((line) => /^study\.csv: (.*)/.exec(line)?.[1] ?? []);
    const sent = calls.flatMap(([, xml]) => xml ?? []).join('\n');
    return { status, stderr, lines, mistakes, calls, sent };
  };

  return {
    folder,
    generate,
    write,
    /** As the script spells the full path of a file beside the table. */
    pathOf: (name: string) => path.join(folder, name).replaceAll('\\', '/'),
    play: (table?: Content, setUp = '') => run(table, `import hwx\n${setUp}`, { PYTHONPATH: STAND_IN }),
    dryRun: (table?: Content, env = {}) => run(table, '', { PYTHONPATH: '', ...env }),
    /** What calls with these arguments send, one after another. */
    xmlOf: (...runs: Arguments[]) =>
      runs
        .map((args) => {
          const result = rendered(macro, args);
          if ('refused' in result) throw new Error(result.refused);
          return result.xml;
        })
        .join('\n'),
  };
}

export const STUDY = `<Macro name="study"><Call function="newDocument"/>
  <ImportStep UUID="1"><FileName Value="{{cad_file:path=./../cad/hinge.stp}}"/></ImportStep>
  <Mesh UUID="2"><Size Value="{{size=4 mm}}"/><Layers Value="{{layers:integer=2}}"/></Mesh>
  <ExportSlb UUID="3"><FileName Value="./out/{{cad_file.stem}}{{suffix=}}.slb"/></ExportSlb>
</Macro>`;
export const PARTS = {
  'cad/b.stp': '',
  'cad/~$b.stp': '',
  'cad/a [2].stp': '',
  'cad/c.stp/folder': '',
  'cad/old/b.stp': '',
};
