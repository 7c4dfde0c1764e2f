/** A played grid of 3 parts, 3 forces and 3 mesh sizes, and a row that waits. One part has a sharp corner. */
import { appendFileSync } from 'node:fs';
import path from 'node:path';
import { cli } from './cli';
import { fillRuns } from './filled-study';
import { macro, step } from './recordings';

export const MARKUP = '</script><img src=x onerror=alert(1)><!--';
const PARTS = ['plain', 'ribbed', 'sharp'];
const ROWS = PARTS.flatMap((part) =>
  [500, 1000, 1500].flatMap((force) => ['1 cm', 5, 2.5].map((size) => `cad/${part}.stp,${force},${size},`)),
);

export const BRACKET_FILES = {
  'bracket.simlab.xml': macro(
    step('ImportStep', 'FileName={{cad_file:path=./cad/plain.stp}}'),
    step('SurfaceMesh', 'AverageElementSize={{mesh_size=4 mm}}'),
    step('Force', 'Fy={{force=500 N}}', 'Name={{label=Load}}'),
    step('ExportResponses', 'FileName=./tip.csv'),
  ),
  'bracket.csv': `cad_file,force,mesh_size,# note\n${ROWS.join('\n')}${MARKUP}\n`,
  ...Object.fromEntries(PARTS.map((part) => [`cad/${part}.stp`, part])),
};

export function playBracket(folder: string) {
  fillRuns(folder, cli(folder, 'run', 'bracket.simlab.xml', '--prepare').stdout, (given) => {
    const size = given.mesh_size.endsWith('cm') ? 10 : parseFloat(given.mesh_size);
    const part = PARTS.findIndex((name) => given.cad_file.includes(name));
    const force = parseFloat(given.force);
    return {
      Stress: force * (part === 2 ? 0.8 / Math.sqrt(size) : 0.3 - 0.1 * part - 0.0005 * size ** 2),
      [`Sag ${MARKUP}`]: force * 1e-6 * (1 + 0.2 * part - 0.004 * size ** 1.5),
    };
  });
  appendFileSync(path.join(folder, 'bracket.csv'), 'cad/plain.stp,500,1,\n');
}
