/** "Add Recording" and `import --into`: puts recordings of the parts of a job into one macro. */
import { basename, dirname, resolve } from 'node:path';
import { isMacroFileName, stemOf } from '../../base/file-names';
import { isError } from '../../base/problems';
import { applyEdits, touches, type Edit } from '../../base/text';
import { UNTITLED } from '../../base/uris';
import { FileError, fileErrorsIn } from '../../disk/file-error';
import { spelledAsOnDisk } from '../../disk/names';
import { decodeSource, editedBytes } from '../../disk/source';
import { readIfPresent } from '../../disk/write';
import { analyze } from '../../macro/analyze';
import {
  editsToInsertSteps,
  stepsBefore,
  stepsSourceOf,
  type Insertion,
  type StepPlace,
} from '../../macro/joining';
import type { Macro, MacroFile } from '../../macro/model';
import { stepNumberOf } from '../../macro/steps';
import { macroOf } from '../../script/import';
import { generateWrappers, type Generated, type GenerationOptions } from '../generation';
import { throwErrors } from '../macro-file';
import { requireListable } from '../size-limits';
import { readAddedRecording, withoutClosingQuit, type AddedRecording } from './added-recording';
import { notesOnJoin, requireNew, type PlacedRecording } from './join-checks';

export interface Addition {
  /** The path of a script or of a macro file. */
  readonly recording: string;
  readonly place: StepPlace;
}

export interface Join {
  readonly edits: readonly Edit[];
  readonly joined: MacroFile;
  /** Like "Added b.py as steps 6-9.", for each recording. */
  readonly summary: readonly string[];
  /** Those about the macro file have their places in the joined text. */
  readonly notes: readonly FileError[];
}

/** Writes nothing. A blank `text` gets a new macro. Recordings for one place go there in the order given. */
export async function planJoin(
  { path, text }: { readonly path: string; readonly text: string },
  additions: readonly Addition[],
): Promise<Join> {
  const isBlank = text.trim() === '';
  const file = analyze(
    isBlank ? macroOf([], path === UNTITLED ? 'recording' : stemOf(basename(path))) : text,
  );
  throwErrors(
    { path, file },
    file.problems.filter(({ code }) => code !== 'empty-macro'),
  );
  const macro = macroAt(path, file, additions[0]?.place);
  const read: (AddedRecording & Pick<Insertion, 'stepsBefore'>)[] = [];
  for (const { recording, place } of additions) {
    const added = await readAddedRecording(recording, path === UNTITLED ? undefined : dirname(resolve(path)));
    requireNew(added, [macro, ...read.map((each) => each.macro)]);
    read.push({ ...added, stepsBefore: stepsBefore(macro, place) });
  }
  read.sort((a, b) => a.stepsBefore - b.stepsBefore);
  const recordings = read.map((each) => {
    const endsMacro = each === read.at(-1) && each.stepsBefore === macro.steps.length;
    const added = endsMacro ? each : { ...each, ...withoutClosingQuit(each) };
    return { ...added, source: stepsSourceOf(added.macro) };
  });
  const edits = editsToInsertSteps(macro, recordings);
  const joined = analyze(applyEdits(file.text, edits));
  const flaw = joined.problems.find(isError);
  const successor = joined.macros[file.macros.indexOf(macro)];
  if (flaw ?? !successor)
    throw new FileError(path, `The recordings cannot be joined. ${flaw?.message ?? ''}`);
  requireListable(path, joined);

  let addedCount = 0;
  const placed = recordings.map((added) => {
    const first = added.stepsBefore + addedCount;
    addedCount += added.macro.steps.length;
    return { ...added, steps: successor.steps.slice(first, first + added.macro.steps.length) };
  });
  const noteAt = fileErrorsIn({ path, text: joined.text });
  return {
    edits: isBlank ? [{ start: 0, end: text.length, text: joined.text }] : edits,
    joined,
    summary: placed.map((added) => summaryOf(successor, added)),
    notes: [
      ...notesOnJoin(macro, successor, placed).map(noteAt),
      ...recordings.flatMap(({ notes }) => notes),
    ],
  };
}

/**
 * Adds the recordings to the end of a macro file, or makes the file of them. If the file itself is among them, those
 * named before it go to its start.
 */
export async function joinIntoFile(
  given: string,
  recordings: readonly string[],
  options: GenerationOptions,
): Promise<Join & Generated> {
  const path = await spelledAsOnDisk(given);
  if (!isMacroFileName(basename(path)))
    throw new FileError(path, 'The name of a macro file ends in .simlab.xml.');
  const expected = await readIfPresent(path);
  const source = decodeSource(path, expected ?? Buffer.alloc(0));
  const paths = await Promise.all(recordings.map(spelledAsOnDisk));
  const own = expected ? paths.findIndex((each) => resolve(each) === resolve(path)) : -1;
  const additions = paths.flatMap((recording, index): Addition[] =>
    index === own ? [] : [{ recording, place: index < own ? 'start' : 'end' }],
  );
  if (additions.length === 0) throw new FileError(path, 'Name a recording to add to this file.');
  const join = await planJoin(source, additions);
  const write = { path, content: editedBytes(source, join.edits), expected };
  return { ...join, ...(await generateWrappers({ path, file: join.joined }, options, [write])) };
}

function summaryOf(joined: Macro, { path, steps }: PlacedRecording): string {
  const numbers = [steps[0], steps.at(-1)].flatMap((step) =>
    step ? stepNumberOf(joined, step.element) : [],
  );
  return `Added ${basename(path)} as step${steps.length > 1 ? 's' : ''} ${[...new Set(numbers)].join('-')}.`;
}

function macroAt(path: string, { macros }: MacroFile, place: StepPlace | undefined): Macro {
  const macro =
    macros.length === 1
      ? macros[0]
      : macros.find(({ element }) => typeof place === 'number' && touches(element, place));
  if (macro) return macro;
  throw new FileError(
    path,
    'This file is a library of macros. In the editor, put the cursor where the new steps belong, and run "SimLab: Add Recording".',
  );
}
