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

export interface PlannedUpdate {
  readonly edits: readonly OffsetEdit[];
  /** The text after the edits. */
  readonly text: string;
  /** The parameters that have no place left. */
  readonly lost: readonly string[];
  /** Marks that go to a step which may not be the one that they were in: their parameters, and a sentence. */
  readonly guesses: readonly { readonly names: readonly string[]; readonly message: string }[];
  /** All else that a call sends differently, a sentence each. */
  readonly changes: readonly string[];
}

/** In a library, the macro at `cursor` is updated if it shares a command with the recording. */
export const PlanUpdate = request<TwoRecordings & { readonly cursor?: number }, Outcome<PlannedUpdate>>(
  'planUpdate',
);
