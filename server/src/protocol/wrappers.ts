import { request, type OffsetEdit, type Outcome, type Snapshot } from './request';

export interface WrapperStatus {
  readonly target: string;
  readonly uri: string;
  readonly state: 'missing' | 'current' | 'stale' | 'edited' | 'foreign';
  /** A file for the user to fill in, such as a batch's table. It is written only if it is missing. */
  readonly isStarter: boolean;
}

export interface FoundWrapper {
  readonly target: string;
  readonly uri: string;
  readonly isIntact: boolean;
  /** The target that is generated along with this one. */
  readonly imports: string | undefined;
}

/** The wrappers beside a macro file, which need not exist any more. */
export const FindWrappers = request<{ readonly uri: string }, Outcome<FoundWrapper[]>>('findWrappers');

/** What writing would meet after the edits. It fails on anything that would stop the write, and changes nothing. */
export const PlanWrappers = request<
  Snapshot & { readonly edits: readonly OffsetEdit[]; readonly targets: readonly string[] },
  Outcome<WrapperStatus[]>
>('planWrappers');

/** Generates from a saved snapshot. An edited or foreign file is replaced only if it is in `consented`. */
export const WriteWrappers = request<
  Snapshot & { readonly targets: readonly string[]; readonly consented: readonly string[] },
  Outcome<WrapperStatus[]>
>('writeWrappers');

/** What the user must know before these wrappers are removed, a sentence each. */
export const PlanRemoval = request<{ readonly uris: readonly string[] }, Outcome<string[]>>('planRemoval');

/** After a table has been saved: brings the batch script of its macro up to date, if there is one. */
export const RenewBatchScript = request<{ readonly uri: string }, null>('renewBatchScript');
