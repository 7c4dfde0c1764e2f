/** Lists the values of a macro file, and works out the marks for a choice among them. */
import type { Edit } from '../base/text';
import { FileError } from '../disk/file-error';
import { editsFor, unknownNamesIn, valueRows } from '../features/value-list';
import { listingOf } from '../guess/listing';
import type { Macro } from '../macro/model';
import { typeLabel } from '../macro/types';
import { xmlPathOf } from '../macro/values';
import type { ValueChoice, ValueRow } from '../protocol/values';
import type { OpenedMacroFile } from './macro-file';
import { compareWithRecording, type FileComparison } from './second-recording';
import { requireListable } from './size-limits';

/** One place of a parameter, present or proposed. The keys are those of `params --json`. */
export interface PlaceRecord {
  readonly name: string;
  readonly type: string;
  readonly value: string | null;
  readonly path: string;
  readonly marked: boolean;
  readonly suggested: boolean;
}

export interface ValueList {
  readonly rows: ValueRow[];
  /** What else the comparison with a second recording has to say. */
  readonly remarks: readonly string[];
}

export interface ChosenMarks {
  readonly edits: Edit[];
  /** Only with a second recording. */
  readonly compared: ValueList | undefined;
}

/** The records are made as they are asked for, since a file can have a million. */
export function listPlaces({
  path,
  file,
}: OpenedMacroFile): { macro: string; places: Iterable<PlaceRecord> }[] {
  requireListable(path, file);
  return file.macros.map((macro) => ({ macro: macro.name, places: placesIn(macro) }));
}

function* placesIn(macro: Macro): Generator<PlaceRecord> {
  for (const { name, type, recorded, value, mark, isSuggested } of listingOf(macro))
    yield {
      name,
      type: typeLabel(type),
      value: recorded ?? null,
      path: xmlPathOf(value),
      marked: mark !== undefined,
      suggested: isSuggested,
    };
}

/** A row for each parameter. With the path of a second `recording`, those that differ in it are ticked. */
export async function listValues(own: OpenedMacroFile, recording?: string): Promise<ValueList> {
  requireListable(own.path, own.file);
  return valueListOf(own, recording === undefined ? undefined : await compareWithRecording(own, recording));
}

export async function chooseMarks(
  own: OpenedMacroFile,
  choice: ValueChoice,
  recording?: string,
): Promise<ChosenMarks> {
  requireListable(own.path, own.file);
  const complaint = unknownNamesIn(own.file, choice);
  if (complaint) throw new FileError(own.path, `${complaint} "simlab-macros params" lists the names.`);
  const comparison = recording === undefined ? undefined : await compareWithRecording(own, recording);
  return {
    edits: editsFor(own.file, choice, comparison?.comparisons),
    compared: comparison && valueListOf(own, comparison),
  };
}

function valueListOf({ file }: OpenedMacroFile, comparison: FileComparison | undefined): ValueList {
  return { rows: valueRows(file, comparison?.comparisons), remarks: comparison?.remarks ?? [] };
}
