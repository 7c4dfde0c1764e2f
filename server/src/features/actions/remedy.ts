import type { Fix, Problem } from '../../base/problems';
import type { MacroDocument } from '../document';

/** The quick fixes for one kind of problem, where they need more than the analysis knows or can afford. */
export type Remedy = (document: MacroDocument, problem: Problem) => Fix[];
