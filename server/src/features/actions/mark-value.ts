// Before:  <NewName Value="Pin"/> … <Body>"Leaf","Pin",</Body>
// After:   <NewName Value="{{pin_name=Pin}}"/> … <Body>"Leaf","{{pin_name}}",</Body>
import type { Fix } from '../../base/problems';
import { markCandidate, markPart } from '../../guess/marking';
import { canDeclare, fillsValue, type Macro, type Value } from '../../macro/model';
import { candidatesAt, propose } from '../../guess/proposals';
import type { Candidate } from '../../guess/proposals/candidates';
import type { Refactoring } from './action';

/** First the value with all that is linked to it, and then the value alone. */
export const markValue: Refactoring = ({ macro, value, mark, cursor }) => {
  if (!value || mark || cursor.end > value.end + 1) return [];
  const linked = candidatesAt(macro, value, cursor.start).filter((candidate) => isLinked(candidate, value));
  const offers = linked.map((candidate) => linkedOffer(macro, candidate));
  if (value.marks.length > 0 || !canDeclare(value)) return offers;
  const title = `Mark ${offers.length > 0 ? 'only ' : ''}this value as "${propose(macro, value).name}"`;
  return [...offers, { title, edits: [markPart(macro, value, value)] }];
};

function isLinked({ joins, mentions: [first, second] }: Candidate, value: Value): boolean {
  return joins !== undefined || second !== undefined || !fillsValue(first.spot, value);
}

function linkedOffer(macro: Macro, candidate: Candidate): Fix {
  const { name, joins, mentions } = candidate;
  const { length } = mentions;
  const title = joins
    ? `Use "${name}" ${length > 1 ? `in all ${length} places that were left behind` : 'here'}`
    : `Mark as "${name}"${length > 1 ? ` in all ${length} linked places` : ''}`;
  return { title, edits: markCandidate(macro, candidate) };
}
