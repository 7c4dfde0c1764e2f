import { request, type Outcome } from './request';

export interface StubUris {
  /** The stubs that are now up to date. */
  readonly current: readonly string[];
  /** The user's own files, for whose packages nothing was written. */
  readonly kept: readonly string[];
}

/** Writes the type stubs for SimLab's modules below a project's folder. */
export const AddTypeStubs = request<{ readonly folder: string }, Outcome<StubUris>>('addTypeStubs');
