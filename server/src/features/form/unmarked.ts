/** The values that have no mark yet. Trying one out is rendering a copy of the macro in which it has one. */
import { memoize } from '../../base/collections';
import { certain } from '../../base/invariant';
import { applyEdits, type Edit } from '../../base/text';
import { analyze } from '../../macro/analyze';
import { markCandidate } from '../../guess/marking';
import type { Macro } from '../../macro/model';
import { freeName } from '../../guess/proposals';
import { proposalsOf, type Candidate } from '../../guess/proposals/candidates';

/** By name, in document order. No parameter has any of the names. */
export const unmarkedOf = memoize((macro: Macro): ReadonlyMap<string, Candidate> => {
  const unmarked = new Map<string, Candidate>();
  for (const candidate of proposalsOf(macro).candidates) {
    // A use that a later step left behind has a note in the editor, and should not become a second parameter.
    if (candidate.joins && macro.commands.length > 1) continue;
    const name = candidate.joins ? freeName(macro, candidate.name) : candidate.name;
    unmarked.set(name, { ...candidate, name, joins: undefined });
  }
  return unmarked;
});

/** A name that is not an unmarked value's is passed over. */
export function markFields(macro: Macro, names: Iterable<string>): Edit[] {
  return [...new Set(names)].flatMap((name) => {
    const candidate = unmarkedOf(macro).get(name);
    return candidate ? markCandidate(macro, candidate) : [];
  });
}

export function withFieldsMarked(macro: Macro, names: Iterable<string>): Macro {
  const edits = markFields(macro, names);
  if (edits.length === 0) return macro;
  const copy = analyze(applyEdits(macro.text, edits)).macros.find(({ name }) => name === macro.name);
  return certain(copy, `the marked copy of "${macro.name}"`);
}
