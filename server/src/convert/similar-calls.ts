/** Sorts commands into groups. Each group becomes one function. */
import { groupBy } from '../base/collections';
import { certain } from '../base/invariant';
import { filledValueAt, spellingOfCommand } from './filled-values';
import type { Convertible } from './convertible';
import { isSameText } from './skeleton';
import { mainValuesOf } from './main-values';

/** Its first call is the most typical one, and gives the defaults. */
export type SimilarCalls = readonly [Convertible, ...Convertible[]];

/** The most constants that a call passes besides those that say what it is about. With more, it is another function. */
export const MOST_CONSTANTS = 10;
/** A command is compared with only so many groups of its skeleton, so that the time stays in proportion. */
const MOST_GROUPS_TRIED = 32;

/** In the order of their first use. */
export function groupSimilarCalls(calls: readonly Convertible[]): SimilarCalls[] {
  const merged = withKindsMerged(calls);
  const needed = new Set(merged.filter(({ needsSameText }) => needsSameText).map(spellingOfCommand));
  const kinds = groupBy(merged, (call) => {
    const verbatim = [...call.verbatim]
      .map((column) => filledValueAt(call, column))
      .map(({ xml, value }) => xml.text.slice(value.start, value.end));
    const spelling = needed.size > 0 ? spellingOfCommand(call) : '';
    return JSON.stringify([call.key, [...call.verbatim], verbatim, needed.has(spelling) && spelling]);
  });
  return [...kinds.values()].flatMap(splitByConstants);
}

/** Commands that differ only in the kind of a selection get one skeleton, in which that is a `selection`. */
function withKindsMerged(calls: readonly Convertible[]): Convertible[] {
  const indexesOf = ({ selectionKinds }: Convertible): number[] => [...selectionKinds.keys()];
  const groups = groupBy(
    calls,
    (call) => (call.selectionKinds.length > 0 ? call.withSelections(indexesOf(call)) : call).key,
  );
  const merged = new Map<Convertible, Convertible>();
  for (const group of groups.values()) {
    const first = certain(group[0], 'a call in a group');
    const differing = indexesOf(first).filter((index) =>
      group.some(({ selectionKinds }) => selectionKinds[index] !== first.selectionKinds[index]),
    );
    if (differing.length > 0) for (const call of group) merged.set(call, call.withSelections(differing));
  }
  return calls.map((call) => merged.get(call) ?? call);
}

/** The calls have one skeleton. */
function splitByConstants(calls: readonly Convertible[]): SimilarCalls[] {
  const groups: [Convertible, ...Convertible[]][] = [];
  for (const call of mostTypicalFirst(calls)) {
    const [nearest] = groups
      .slice(-MOST_GROUPS_TRIED)
      .map((group) => ({ group, constants: constantsPassedBy(call, group[0]) }))
      .sort((a, b) => a.constants - b.constants);
    if (nearest && nearest.constants <= MOST_CONSTANTS) nearest.group.push(call);
    else groups.push([call]);
  }
  return groups;
}

/** A call with few splices has more to give as defaults. Among equals, one that others agree with saves arguments. */
function mostTypicalFirst(calls: readonly Convertible[]): Convertible[] {
  const agreement = new Map(calls.map((call) => [call, 0]));
  for (const column of certain(calls[0], 'a call of a skeleton').filledValues.keys()) {
    const unsaid = calls.filter((call) => filledValueAt(call, column).splices.length === 0);
    for (const alike of groupBy(unsaid, (call) => filledValueAt(call, column).text).values())
      for (const call of alike) agreement.set(call, (agreement.get(call) ?? 0) + alike.length);
  }
  const rated = calls.map((call) => ({
    call,
    spliced: call.filledValues.filter(({ splices }) => splices.length > 0).length,
    agreement: agreement.get(call) ?? 0,
  }));
  return rated.sort((a, b) => a.spliced - b.spliced || b.agreement - a.agreement).map(({ call }) => call);
}

function constantsPassedBy(call: Convertible, typical: Convertible): number {
  const main = mainValuesOf(call);
  return call.filledValues.filter(
    ({ value, text, splices }, column) =>
      splices.length === 0 &&
      !main.has(column) &&
      !isSameText(value, text, filledValueAt(typical, column).text),
  ).length;
}
