/** Sorts commands into groups. Each group becomes one function. */
import { groupBy } from '../base/collections';
import { certain } from '../base/invariant';
import { filledValueAt, spellingOfCommand } from './filled-values';
import type { Convertible } from './convertible';
import { isSameText } from './skeleton';
import { mainValuesOf } from './main-values';

/** Its first call is the most typical one, and gives the defaults. */
export type SimilarCalls = readonly [Convertible, ...Convertible[]];

/** A call that would pass more constants than this, besides its main values, gets a function of its own. */
export const MOST_CONSTANTS = 10;
/** A command is compared with only so many groups of its skeleton, so that the time stays in proportion. */
const MOST_GROUPS_TRIED = 32;

export function groupSimilarCalls(calls: readonly Convertible[]): SimilarCalls[] {
  const needed = new Set(calls.filter(({ needsSameText }) => needsSameText).map(spellingOfCommand));
  const kinds = groupBy(calls, (call) => {
    const verbatim = [...call.verbatim]
      .map((valueIndex) => filledValueAt(call, valueIndex))
      .map(({ xml, value }) => xml.text.slice(value.start, value.end));
    const spelling = needed.size > 0 ? spellingOfCommand(call) : '';
    return JSON.stringify([call.key, [...call.verbatim], verbatim, needed.has(spelling) && spelling]);
  });
  return [...kinds.values()].flatMap(splitByConstants);
}

/** Splits the calls of one skeleton into groups in which none passes more than `MOST_CONSTANTS`. */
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

/**
 * The first call gives the defaults. Only constants can be defaults, so few splices count most. Next comes how many
 * other calls have the same constants, since those calls can leave the arguments out.
 */
function mostTypicalFirst(calls: readonly Convertible[]): Convertible[] {
  const agreement = new Map(calls.map((call) => [call, 0]));
  for (const valueIndex of certain(calls[0], 'a call of a skeleton').filledValues.keys()) {
    const constant = calls.filter((call) => filledValueAt(call, valueIndex).splices.length === 0);
    for (const alike of groupBy(constant, (call) => filledValueAt(call, valueIndex).text).values())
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
    ({ value, text, splices }, valueIndex) =>
      splices.length === 0 &&
      !main.has(valueIndex) &&
      !isSameText(value, text, filledValueAt(typical, valueIndex).text),
  ).length;
}
