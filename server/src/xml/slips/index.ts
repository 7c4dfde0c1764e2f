/**
 * A parser trips where XML stops making sense, which can be many lines after the slip. These files look for the one
 * lost character or closing tag that explains the error, to report it at its own place and offer to put it back.
 */
import type { Problem } from '../../base/problems';
import { slipInNesting } from './nesting';
import { slipInSection } from './sections';
import type { Stop } from './stop';
import { slipInTag } from './tags';
import { tagInText } from './tags-in-text';

/** The slip behind a stop's problem, or else that problem. */
export function explainStop(stop: Stop): Problem {
  const { text, problem, tagStart } = stop;
  const start = tagStart ?? problem.start;
  switch (problem.code) {
    case 'mismatched-tag':
    case 'unclosed-tag':
      return tagInText(stop) ?? { ...slipInNesting(stop), code: problem.code };
    case 'text-outside-root':
      return tagInText(stop) ?? problem;
    case 'malformed':
    case 'unclosed-value':
    case 'unquoted-value':
      return slipInSection(text, start) ?? slipInTag(text, start) ?? problem;
    default:
      return problem;
  }
}
