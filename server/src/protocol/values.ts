import { request, type OffsetEdit, type Outcome, type Snapshot } from './request';

/** One parameter, present or proposed, in the list of "Extract Parameters". */
export interface ValueRow {
  readonly macro: string;
  readonly name: string;
  readonly type: string;
  /** Shortened. A required parameter has none. */
  readonly recorded: string | undefined;
  /** What a second recording has in its place, if that differs. */
  readonly other: string | undefined;
  /** Its heading in the list. */
  readonly group: string;
  /** The steps that it changes. Empty where that goes without saying. */
  readonly reach: string;
  readonly isMarked: boolean;
  readonly isTicked: boolean;
}

/** What "Use what the search found" would do. */
export interface PlannedSearches {
  /** None where no search can be used. */
  readonly edits: readonly OffsetEdit[];
  /** The parameters that have no place left. */
  readonly dropped: readonly string[];
  /** A sentence each. */
  readonly changes: readonly string[];
  /** That it is a guess, and which ids stay. */
  readonly cautions: readonly string[];
}

/** Changes nothing. `text` is the document after the edits. */
export const PlanSearches = request<Snapshot, Outcome<PlannedSearches & { readonly text: string }>>(
  'planSearches',
);

export const ListValues = request<Snapshot, Outcome<ValueRow[]>>('listValues');

/** `exactly` also unmarks what it leaves out. The others add to the marks that are there. */
export type ValueChoice =
  | 'all'
  | 'suggested'
  | { readonly names: readonly string[] }
  | { readonly exactly: readonly Pick<ValueRow, 'macro' | 'name'>[] };

/**
 * With the URI of a second `recording`, the choice is among the rows of `CompareValues`. With `usesSearches`, it is
 * among the rows of the text that `PlanSearches` gives, and the edits make that change too.
 */
export const MarkValues = request<
  Snapshot & { readonly choice: ValueChoice; readonly recording?: string; readonly usesSearches?: boolean },
  Outcome<OffsetEdit[]>
>('markValues');
