/** Compare and Update: reads a second recording, and matches it with the macros of a file. */
import { basename } from 'node:path';
import { isMacroFileName } from '../base/file-names';
import { isError } from '../base/problems';
import { touches } from '../base/text';
import { FileError } from '../disk/file-error';
import { writeAll, type Write } from '../disk/write';
import type { Comparisons } from '../features/value-list';
import { align, type Alignment } from '../guess/compare/align';
import { compare, type Comparison } from '../guess/compare/compare';
import { doubtsIn, unmatchedSteps, unreachedIn } from '../guess/compare/unreached';
import { update, type Update } from '../guess/compare/update';
import type { Macro } from '../macro/model';
import { tellsOfJob } from '../guess/meaning/recording';
import { proposalsOf } from '../guess/proposals/candidates';
import { previewWrappers, saveEdits, type Generated, type GenerationOptions } from './generation';
import type { OpenedMacroFile, SavedMacroFile } from './macro-file';
import { readSecondRecording } from './scripts/second-recording-file';
import { requireListable, requireRoomForMarks } from './size-limits';
import { updateTables, type TableAccess } from './table/update-tables';
import { needsConsent } from './wrappers';

export interface FileComparison {
  readonly comparisons: Comparisons;
  /** What differs and cannot be marked, a sentence each. */
  readonly remarks: readonly string[];
}

export async function compareWithRecording(own: OpenedMacroFile, otherPath: string): Promise<FileComparison> {
  const others = await readSecondRecording(own, otherPath);
  const [ownName, otherName] = [basename(own.path), basename(otherPath)];
  const comparisons = new Map<Macro, Comparison>();
  const remarks = own.file.macros.map((macro) => {
    const alignment = bestOf(alignmentsOf(macro, others));
    if (!alignment) {
      comparisons.set(macro, { proposals: { ...proposalsOf(macro), suggested: [] }, otherTexts: new Map() });
      return undefined;
    }
    const comparison = compare(alignment);
    comparisons.set(macro, comparison);
    const doubts = doubtsIn(alignment, comparison, otherName);
    const unreached = unreachedIn(alignment, comparison, otherName);
    // Each macro of a library is only a part of the job, so the steps that it lacks are no news.
    return own.file.macros.length > 1
      ? [...doubts, ...unreached].map((remark) => `${macro.name}: ${remark}`)
      : [...doubts, ...unmatchedSteps(alignment, ownName, otherName), ...unreached];
  });
  if (remarks.every((each) => each === undefined)) throw nothingInCommon(own, otherPath);
  return { comparisons, remarks: remarks.flatMap((each) => each ?? []) };
}

/** Which macro of a library is meant. With neither, it is the one that is most like the recording. */
export interface ComparedMacroChoice {
  readonly name?: string;
  /** It counts only in a macro that shares a command with the recording. */
  readonly cursor?: number;
}

export interface FileUpdate extends Update {
  /** To be written before the macro file, so that no cell has the wrong unit at any time. */
  readonly tableWrites: readonly Write[];
}

export async function updateFromRecording(
  own: OpenedMacroFile,
  otherPath: string,
  { name, cursor = -1 }: ComparedMacroChoice,
  access: TableAccess = {},
): Promise<FileUpdate> {
  requireListable(own.path, own.file);
  const others = await readSecondRecording(own, otherPath);
  const macros = own.file.macros.filter((macro) => name === undefined || macro.name === name);
  if (name !== undefined && macros.length === 0)
    throw new FileError(own.path, `There is no macro "${name}".`);
  const all = macros.flatMap((macro) => alignmentsOf(macro, others));
  const atCursor = all.filter(({ macro }) => touches(macro.element, cursor));
  const alignments = atCursor.length > 0 ? atCursor : all;
  const alignment = bestOf(alignments);
  if (!alignment) throw nothingInCommon(own, otherPath);
  const rivals = alignments
    .filter((each) => likenessOf(each) === likenessOf(alignment))
    .map(({ macro }) => macro.name);
  if (new Set(rivals).size > 1)
    throw new FileError(
      own.path,
      `${basename(otherPath)} fits several macros of this library: ${rivals.join(', ')}. Put the cursor in one, or name it with --macro.`,
    );

  const result = update(alignment);
  const flaw = result.updated.problems.find(isError);
  if (flaw?.code === 'too-large') requireRoomForMarks(own.path, Buffer.byteLength(result.updated.text));
  if (flaw)
    throw new FileError(otherPath, `The marks cannot be carried over to this recording. ${flaw.message}`);
  const successor = result.updated.macros.find((each) => each.name === alignment.macro.name);
  const hasTables = successor !== undefined && own.file.macros.length === 1 && isMacroFileName(own.path);
  if (!hasTables) return { ...result, tableWrites: [] };
  const withNewUnit = new Set(result.questions.flatMap(({ kind, names }) => (kind === 'unit' ? names : [])));
  const tables = await updateTables(
    own.path,
    { before: alignment.macro, after: successor, recordingPath: otherPath, withNewUnit },
    access,
  );
  return {
    ...result,
    changes: [...tables.warnings, ...result.changes, ...tables.changes],
    tableWrites: tables.writes,
  };
}

/** Writes the tables, the macro file and its wrappers, after every check. A batch script is made from the new table. */
export async function saveUpdate(
  own: SavedMacroFile,
  { edits, tableWrites }: Pick<FileUpdate, 'edits' | 'tableWrites'>,
  options: GenerationOptions,
): Promise<Generated> {
  if (tableWrites.length > 0) {
    const wrappers = await previewWrappers(own, edits, options.targets);
    const blocked = wrappers.filter((wrapper) => needsConsent(wrapper) && !options.mayReplace(wrapper.path));
    if (blocked.length > 0) return { wrappers, blocked, written: [] };
    await writeAll(tableWrites);
  }
  const generated = await saveEdits(own.source, edits, options);
  return { ...generated, written: [...tableWrites.map(({ path }) => path), ...generated.written] };
}

/** With those of `others` that share a command with it. In a library, a macro of the same name is the one meant. */
function alignmentsOf(macro: Macro, others: readonly Macro[]): Alignment[] {
  const namesake = others.find(({ name }) => name === macro.name);
  return (namesake ? [namesake] : others).map((other) => align(macro, other)).filter(sharesCommand);
}

function sharesCommand({ macro, steps }: Alignment): boolean {
  const telling = macro.commands.filter(tellsOfJob);
  return (telling.length > 0 ? telling : macro.commands).some((command) => steps.has(command));
}

function bestOf(alignments: readonly Alignment[]): Alignment | undefined {
  return alignments.toSorted((a, b) => likenessOf(b) - likenessOf(a))[0];
}

/** The share of both macros' values that have a counterpart. */
function likenessOf({ macro, other, values }: Alignment): number {
  return values.size / Math.max(1, macro.values.length + other.values.length);
}

function nothingInCommon({ path }: OpenedMacroFile, otherPath: string): FileError {
  return new FileError(
    path,
    `It has no command in common with ${basename(otherPath)}. Choose another recording of the same job.`,
  );
}
