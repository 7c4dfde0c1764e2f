import type { Proposals } from '../proposals/candidates';
export interface Comparison {
  readonly proposals: Proposals;
  readonly otherTexts: ReadonlyMap<string, string>;
}
