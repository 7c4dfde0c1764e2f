import type { Fix } from '../../base/problems';
import type { Span } from '../../base/text';
import type { Location } from '../../macro/locate';
import type { MacroDocument } from '../document';

/** The selection, in a macro that is free of errors. `value` and `mark` are those at its start. */
export interface ActionContext extends Location {
  readonly document: MacroDocument;
  readonly selection: Span;
}

/** Returns the changes that it can offer here, which is usually none. */
export type Refactoring = (context: ActionContext) => Fix[];
