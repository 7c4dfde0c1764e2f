import { request, type OffsetEdit, type Outcome, type Snapshot } from './request';

/** One parameter, present or proposed, in the list of "Extract Parameters". */
export interface ValueRow {
  readonly macro: string;
  readonly name: string;
  readonly type: string;
  /** Shortened. A required parameter has none. */
  readonly recorded: string | undefined;
  /** The heading of the command in which it first stands. */
  readonly group: string;
  readonly uses: number;
  readonly isMarked: boolean;
  readonly isTicked: boolean;
}

export const ListValues = request<Snapshot, Outcome<ValueRow[]>>('listValues');

/** `exactly` also unmarks what it leaves out. The others add to the marks that are there. */
export type ValueChoice =
  | 'all'
  | 'suggested'
  | { readonly names: readonly string[] }
  | { readonly exactly: readonly Pick<ValueRow, 'macro' | 'name'>[] };

export const MarkValues = request<Snapshot & { readonly choice: ValueChoice }, Outcome<OffsetEdit[]>>(
  'markValues',
);
