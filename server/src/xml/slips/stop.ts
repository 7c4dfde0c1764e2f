import type { Problem } from '../../base/problems';
import type { Span } from '../../base/text';
import type { XmlElement } from '../tree';

/** Where a parse stopped. */
export interface Stop {
  readonly text: string;
  readonly problem: Problem;
  /** Outermost first. */
  readonly openElements: readonly XmlElement[];
  /** The start of the tag that was being read, if one was. */
  readonly tagStart: number | undefined;
  readonly textsWithBracket: readonly Span[];
}
