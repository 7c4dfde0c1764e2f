/** Inputs of any size, made from the samples. */
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { projectRoot } from '../tooling/support/paths';

export const MEGABYTE = 1024 * 1024;

export function sample(name: string): string {
  return readFileSync(path.join(projectRoot, 'test', 'samples', name), 'utf8');
}

const MESH = sample('surface_mesh.simlab.xml');
const MESH_VALUES = 17;

/** A macro of surface meshes, each with one mark. */
function meshes(count: number): string {
  const commands = Array.from({ length: count }, (_, index) =>
    MESH.replace('8 mm', `{{size_${index}=8 mm}}`),
  );
  return `<Macro name="meshes">\n${commands.join('')}</Macro>\n`;
}

export function macroOfBytes(bytes: number): string {
  return meshes(Math.round(bytes / (MESH.length + '{{size_1000=}}'.length)));
}

export function macroOfLines(lines: number): string {
  return meshes(Math.ceil(lines / MESH.trim().split('\n').length));
}

export function macroOfValues(values: number): string {
  return meshes(Math.ceil(values / MESH_VALUES));
}

export function siblings(count: number): string {
  return `<Planes UUID="1">\n${'  <Plane Value="0,0,1"/>\n'.repeat(count)}</Planes>\n`;
}

/** Copies of a recording that differ in their names, in ten folders. */
export function scripts(count: number): Record<string, string> {
  const recording = sample('bracket_recording.py');
  return Object.fromEntries(
    Array.from({ length: count }, (_, index) => [
      `${index % 10}/part_${index}.py`,
      recording.replace(/bracket|Pin/gi, `$&${index}`),
    ]),
  );
}
