/** A small study with relative paths in its macro and its table, for the tests that move one. */
import { cli } from './cli';
import { macro, step } from './recordings';
import { standInLauncher } from './stand-in';

export const MOVABLE_MACRO = macro(
  step('ImportStep', 'FileName={{cad_file:path=./cad/a.stp}}'),
  step('SurfaceMesh', 'AverageElementSize={{size=4 mm}}'),
  step('ExportSlb', 'FileName=./out/{{cad_file.stem}}_{{size}}.slb'),
);

export const movableStudy = (stem: string) => ({
  [`${stem}.simlab.xml`]: MOVABLE_MACRO,
  [`${stem}.csv`]: 'cad_file,size\n,2\ncad/b.stp,3\n',
  'cad/a.stp': 'a',
  'cad/b.stp': 'b',
});

/** Gives the study its batch script, and plays its runs. */
export function playStudy(folder: string, stem: string) {
  cli(folder, 'generate', `${stem}.simlab.xml`, '--target', 'python-batch');
  cli(folder, 'run', `${stem}.simlab.xml`, '--launcher', standInLauncher(folder));
}

export function statusesOf(folder: string, macroFile: string) {
  const { stdout, stderr } = cli(folder, 'results', macroFile, '--json');
  return stdout ? JSON.parse(stdout).map(({ status }: { status: string }) => status) : stderr;
}
