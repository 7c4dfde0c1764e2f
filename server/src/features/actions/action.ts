import type { Fix } from '../../base/problems';
import type { Span } from '../../base/text';
import type { Location } from '../../macro/locate';
import type { MacroDocument } from '../document';

/** Where the user asked, in a macro that is free of errors. `value` and `mark` are those at the cursor's start. */
export interface ActionContext extends Location {
  readonly document: MacroDocument;
  /** Empty, unless text is selected. */
  readonly cursor: Span;
}

/** Returns the changes that it can offer here, which is usually none. */
export type Refactoring = (context: ActionContext) => Fix[];
