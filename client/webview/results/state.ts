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
  plotsFailed?: boolean;
}
