import type { StudyFiles } from '../../../server/src/protocol/studies';
import type { SortOrder } from './columns';

/** All that the user has chosen. It outlives the page, so it is plain JSON, with columns by their ids. */
export interface ResultsState {
  /** Lets the extension find the study again after a restart. */
  files?: StudyFiles;
  order?: SortOrder;
  /** The `keyOf` the selected run. */
  selected?: string;
  x?: string;
  y?: string;
  /** An empty text leaves the choice to the plot. */
  colour?: string;
  /** For a column, the one value that shown runs have. */
  filter?: Record<string, string>;
  /** The user's word on which parameter is the mesh size. */
  mesh?: string;
  areFindingsFolded?: boolean;
  plotsFailed?: boolean;
}
