/** Inputs of any size, made from the samples. */
import { readFileSync } from 'node:fs';
import { applyEdits } from '../server/src/base/text';
import { editsFor } from '../server/src/features/value-list';
import { analyze } from '../server/src/macro/analyze';
import { listingOf } from '../server/src/guess/listing';
import { samplePath } from '../tooling/support/samples';

export const MEGABYTE = 1024 * 1024;

export function sample(name: string): string {
  return readFileSync(samplePath(name), 'utf8');
}

const MESH = sample('surface_mesh.simlab.xml');
const STUDY = 'hinge_study.py';

function macroOf(steps: readonly string[]): string {
  return `<Macro name="job">\n${steps.join('\n')}\n</Macro>\n`;
}

/** A macro of surface meshes, each with one mark. */
function meshes(count: number): string {
  return macroOf(
    Array.from({ length: count }, (_, index) => MESH.trimEnd().replace('8 mm', `{{size_${index}=8 mm}}`)),
  );
}

export function meshesOfBytes(bytes: number): string {
  return meshes(Math.round(bytes / (MESH.length + '{{size_1000=}}'.length)));
}

export function meshesOfLines(lines: number): string {
  return meshes(Math.ceil(lines / MESH.trim().split('\n').length));
}

function commandsIn(script: string): string[] {
  return sample(script)
    .split("'''")
    .filter((_, index) => index % 2 === 1);
}

/** A study from import to export, recorded again and again on parts with other names. */
export function studies(count: number, script = STUDY): string {
  const study = commandsIn(script).join('\n');
  return macroOf(
    Array.from({ length: count }, (_, index) => study.replace(/hinge|Pin|Leaf/g, `$&_${index}x`)),
  );
}

export function studiesOfBytes(bytes: number): string {
  return studies(Math.round(bytes / studies(1).length));
}

export function withMarks(text: string, choice: 'all' | 'suggested'): string {
  return applyEdits(text, editsFor(analyze(text), choice));
}

/** The study, made up to this size with solver tables, and with its suggested values marked. */
export function longRecording(steps: number, values: number): string {
  const commands = commandsIn(STUDY);
  const tables = steps - commands.length;
  const recorded = analyze(macroOf(commands)).macros.flatMap(listingOf).length;
  const rows = Math.ceil((values - recorded) / tables);
  const added = Array.from({ length: tables }, (_, index) => solverTable(`Page ${index}`, rows));
  return withMarks(macroOf([...commands, ...added]), 'suggested');
}

function solverTable(name: string, rows: number): string {
  const items = Array.from(
    { length: rows },
    (_, row) =>
      `   <ITEM DISPLAYNAME="" KEY="${name} tolerance ${row}">\n    <COLUMN TYPE="EDITBOX" DATATYPE="DOUBLE" VALUE="${row}.5"/>\n   </ITEM>\n`,
  );
  return ` <SolutionParamOption UUID="0768c58f">\n  <CATEGORY NAME="${name}">\n${items.join('')}  </CATEGORY>\n </SolutionParamOption>`;
}

export function siblings(count: number): string {
  return `<Planes UUID="1">\n${'  <Plane Value="0,0,1"/>\n'.repeat(count)}</Planes>\n`;
}

/** Recordings and libraries of helpers in turn, which differ in their names, in ten folders. */
export function scripts(count: number): Record<string, string> {
  const [recording, helpers] = [sample('bracket_recording.py'), sample('team_library.py')];
  return Object.fromEntries(
    Array.from({ length: count }, (_, index) => [
      `${index % 10}/part_${index}.py`,
      (index % 2 === 0 ? recording : helpers).replace(/bracket|Pin/gi, `$&${index}`),
    ]),
  );
}

/** A team's 14 commands again and again, in helpers of other names. */
export function helperLibraries(count: number): string {
  const helpers = sample('team_library.py');
  const names = new RegExp(`\\b(?:${helpers.match(/(?<=def |class )\w+/g)?.join('|') ?? ''}|mover)\\b`, 'g');
  return Array.from({ length: count }, (_, index) => helpers.replace(names, `$&_${index}`)).join('\n');
}
