/** The values that have no mark yet. Trying one out is rendering a copy of the macro in which it has one. */
import { groupBy, memoize } from '../../base/collections';
import { applyEdits, type Edit } from '../../base/text';
import { analyze } from '../../macro/analyze';
import { Scope } from '../../macro/identifiers';
import { entriesOf } from '../../macro/listing';
import { markAsOne } from '../../macro/marking';
import type { Macro, Value } from '../../macro/model';
import type { Proposal } from '../../macro/proposals';

export interface Unmarked extends Proposal {
  readonly recorded: string;
  /** Equal models share one name. */
  readonly values: readonly [Value, ...Value[]];
}

/** By name, in document order. No parameter has any of the names. */
export const unmarkedOf = memoize((macro: Macro): ReadonlyMap<string, Unmarked> => {
  const entries = entriesOf(macro);
  const scope = Scope.ofParameters(macro.name, new Set(entries.map((entry) => entry.name)));
  const groups = groupBy(
    entries.filter((entry) => !entry.mark),
    (entry) => entry.name,
  );
  const unmarked = new Map<string, Unmarked>();
  for (const [proposed, [first, ...others]] of groups) {
    if (!first) continue;
    // A model that equals a parameter's default has a field of its own, so it needs a name of its own.
    const name = macro.parameters.has(proposed) ? scope.claim(proposed) : proposed;
    const values = [first.value, ...others.map((entry) => entry.value)] as const;
    unmarked.set(name, { name, type: first.type, recorded: first.recorded ?? '', values });
  }
  return unmarked;
});

/** A name that is not an unmarked value's is passed over. */
export function markFields(macro: Macro, names: Iterable<string>): Edit[] {
  return [...new Set(names)].flatMap((name) => {
    const unmarked = unmarkedOf(macro).get(name);
    return unmarked ? markAsOne(macro, unmarked.values, unmarked) : [];
  });
}

export function withFieldsMarked(macro: Macro, names: Iterable<string>): Macro {
  const edits = markFields(macro, names);
  if (edits.length === 0) return macro;
  const copy = analyze(applyEdits(macro.text, edits)).macros.find(({ name }) => name === macro.name);
  if (!copy) throw new Error(`Marking values of "${macro.name}" lost the macro.`);
  return copy;
}
