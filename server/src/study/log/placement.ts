/**
 * Finds the call that made each entry of a log, where that is certain. Names tie some entries to their calls. Between
 * two such ties the order does the rest, if there are as many entries as calls.
 */
import { groupBy } from '../../base/collections';
import type { Entry } from './read';
import { nameKey, type LoggedCall, type ScriptCalls } from './script-calls';

/** The index of an entry, and that of its call among those that run once. */
type Tie = readonly [entry: number, call: number];

/** `isCutShort` says that the log lacks its last entries, and not some in between. */
export function placeEntries(
  entries: readonly Entry[],
  calls: ScriptCalls,
  isCutShort: boolean,
): Map<Entry, LoggedCall> {
  const steps = calls.logged.filter(({ runsOnce }) => runsOnce);
  const keys = entries.map(({ name }) => nameKey(name));
  const callsByKey = groupBy(
    calls.logged.flatMap((call) => [...call.keys].map((key) => ({ key, call }))),
    ({ key }) => key,
  );
  const callsNamed = (key: string): LoggedCall[] => (callsByKey.get(key) ?? []).map(({ call }) => call);
  // If the script stopped early, an entry may come from a helper and only share its name with a call that was never reached.
  const named = isCutShort && calls.sendsOthers ? [] : tiesByName(keys, steps, callsNamed);
  const ties = calls.openings.length > 0 ? named : withoutLoneShifts(named, [entries.length, steps.length]);
  const places = new Map<Entry, LoggedCall>();
  const place = ([entryIndex, callIndex]: Tie): void => {
    const [entry, call] = [entries[entryIndex], steps[callIndex]];
    if (entry && call) places.set(entry, call);
  };
  ties.forEach(place);
  // An entry with another call's name shows a shift, unless that call has an entry of its name already.
  const hasOwnEntry = new Set<LoggedCall>();
  const noteOwnEntry = ([entryIndex, callIndex]: Tie): void => {
    const call = steps[callIndex];
    if (call?.keys.has(keys[entryIndex] ?? '')) hasOwnEntry.add(call);
  };
  ties.forEach(noteOwnEntry);

  let [entryBefore, callBefore] = [-1, -1];
  for (const [entryAfter, callAfter] of [...ties, [entries.length, steps.length] as const]) {
    const count = entryAfter - entryBefore - 1;
    const missing = callAfter - callBefore - 1 - count;
    const isLast = entryAfter === entries.length;
    const pairs = Array.from({ length: count }, (_, at): Tie => [entryBefore + 1 + at, callBefore + 1 + at]);
    const [from, to] = [steps[callBefore]?.node.start ?? -1, steps[callAfter]?.node.start ?? Infinity];
    if (missing === 0) pairs.forEach(noteOwnEntry);
    const isInOrder =
      (missing === 0 || (missing > 0 && isLast && isCutShort)) &&
      !calls.openings.some((offset) => from < offset && offset <= to) &&
      pairs.every(([entry, call]) => {
        const key = keys[entry] ?? '';
        return steps[call]?.keys.has(key) || callsNamed(key).every((each) => hasOwnEntry.has(each));
      });
    if (isInOrder) pairs.forEach(place);
    [entryBefore, callBefore] = [entryAfter, callAfter];
  }

  // In a loop or a function only the name can tell, and only if no other call may have it.
  if (calls.sendsOthers || calls.logged.some(({ name, runsOnce }) => name === undefined && !runsOnce))
    return places;
  for (const [index, entry] of entries.entries()) {
    const [only, other] = callsNamed(keys[index] ?? '');
    if (only && !other && !only.runsOnce && !places.has(entry)) places.set(entry, only);
  }
  return places;
}

/** Three entries called RenameBody belong to three calls of that name, in order. Ties that cross prove nothing. */
function tiesByName(
  keys: readonly string[],
  steps: readonly LoggedCall[],
  callsNamed: (key: string) => LoggedCall[],
): Tie[] {
  const indexes = new Map(steps.map((call, index) => [call, index]));
  const ties = [...groupBy(keys.keys(), (index) => keys[index] ?? '')]
    .flatMap(([key, entries]) => {
      const calls = callsNamed(key).map((call) => indexes.get(call) ?? -1);
      const isMatch = calls.length === entries.length && !calls.includes(-1);
      return isMatch ? entries.map((entry, at): Tie => [entry, calls[at] ?? -1]) : [];
    })
    .sort(([a], [b]) => a - b);
  let [highest, lowest] = [-1, Infinity];
  const isAboveEarlier = ties.map(([, call]) => highest < (highest = Math.max(highest, call)));
  const isBelowLater = ties
    .toReversed()
    .map(([, call]) => lowest > (lowest = Math.min(lowest, call)))
    .reverse();
  return ties.filter((_, index) => isAboveEarlier[index] && isBelowLater[index]);
}

/**
 * Drops a tie that is out of step with the ties on both sides, where those agree. In a log of Open, Solution, Options
 * and Save, "Solution" may be the log's name for the second call, although the third has that tag.
 */
function withoutLoneShifts(ties: readonly Tie[], end: Tie): Tie[] {
  const shiftOf = ([entry, call]: Tie): number => call - entry;
  return ties.filter((tie, index) => {
    const [before, after] = [shiftOf(ties[index - 1] ?? [-1, -1]), shiftOf(ties[index + 1] ?? end)];
    return before !== after || shiftOf(tie) === before;
  });
}
