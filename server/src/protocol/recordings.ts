/** "Compare with Recording" and "Update from Recording". */
import { request, type OffsetEdit, type Outcome, type Snapshot } from './request';
import type { ValueRow } from './values';

export interface TwoRecordings extends Snapshot {
  /** The URI of the second: a script or a macro file, which is read from disk. */
  readonly recording: string;
}

export interface ComparedValues {
  /** Those that differ are ticked. */
  readonly rows: readonly ValueRow[];
  /** What differs and cannot be marked, a sentence each. */
  readonly remarks: readonly string[];
}

export const CompareValues = request<TwoRecordings, Outcome<ComparedValues>>('compareValues');

/** Something that an update does only if the user agrees. */
export interface UpdateQuestion {
  /**
   * To remove the steps around a piece of the job, to drop parameters that have no place left, to give them another
   * unit, or to move their marks on a guess.
   */
  readonly kind: 'piece' | 'drop' | 'unit' | 'move';
  /** What it is about: parameters, or "3 steps". */
  readonly names: readonly string[];
  readonly message: string;
}

export interface PlannedUpdate {
  readonly edits: readonly OffsetEdit[];
  /** For the diff: the text after the edits, but with attributes in their old order. */
  readonly shownText: string;
  readonly isCurrent: boolean;
  readonly questions: readonly UpdateQuestion[];
  /** All else that changes, a sentence each. */
  readonly changes: readonly string[];
}

/** In a library, the macro at `cursor` is updated if it shares a command with the recording. */
export interface UpdateRequest extends TwoRecordings {
  readonly cursor?: number;
  /** The URIs of the documents that have unsaved changes. */
  readonly unsaved: readonly string[];
}

/** Changes nothing. */
export const PlanUpdate = request<UpdateRequest, Outcome<PlannedUpdate>>('planUpdate');

/** Writes what the same update changes in the macro's tables. */
export const UpdateTables = request<UpdateRequest, Outcome<null>>('updateTables');
