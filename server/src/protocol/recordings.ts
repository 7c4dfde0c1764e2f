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
  /** About the steps that only one recording has. */
  readonly remarks: readonly string[];
}

export const CompareValues = request<TwoRecordings, Outcome<ComparedValues>>('compareValues');

export interface PlannedUpdate {
  readonly edits: readonly OffsetEdit[];
  /** The text after the edits. */
  readonly text: string;
  /** The parameters that have no place left. */
  readonly lost: readonly string[];
  /** What else a caller would notice, a sentence each. */
  readonly changes: readonly string[];
}

/** In a library, the macro at `cursor` is updated if it shares a command with the recording. */
export const PlanUpdate = request<TwoRecordings & { readonly cursor?: number }, Outcome<PlannedUpdate>>(
  'planUpdate',
);
