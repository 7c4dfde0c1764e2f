/** Whether a value can change the result. It cannot if its mode is off, or if no step uses what its search finds. */
import { memoize } from '../../base/collections';
import type { Macro, Parameter } from '../../macro/model';
import { isIdle } from '../meaning/idle';
import { recordedByValue, recordingOf, type RecordedCommand, type RecordedValue } from '../meaning/recording';
import { searchIn, type Search } from '../meaning/searches';
import { findsIn } from './finds';
import { valuesNaming } from './mentions';

export function hasEffect(recorded: RecordedValue): boolean {
  return !isIdle(recorded) && !isOfUnusedSearch(recorded);
}

/** Why none of these values can change the result, as a clause. Undefined if one of them can. */
export function lackOfEffect(values: readonly RecordedValue[]): string | undefined {
  if (values.length === 0 || values.some(hasEffect)) return undefined;
  return values.every(isIdle)
    ? 'it belongs to a mode that is off'
    : 'it belongs to a search whose result no later step uses';
}

/** The same for all the places of a parameter. */
export function lackOfEffectOf(macro: Macro, { marks }: Parameter): string | undefined {
  const values = marks.flatMap(({ value }) => recordedByValue(macro).get(value) ?? []);
  return values.length === marks.length ? lackOfEffect(values) : undefined;
}

function isOfUnusedSearch(recorded: RecordedValue): boolean {
  const search = searchIn(recorded.command);
  return (
    search !== undefined &&
    recorded.value.element !== search.groupSwitch.value.element &&
    unusedSearchesIn(recorded.command.macro).has(search.command)
  );
}

const unusedSearchesIn = memoize((macro: Macro): ReadonlySet<RecordedCommand> => {
  const { commands } = recordingOf(macro);
  // What the last steps find stays selected, and the script that calls the function may go on with it.
  const lastOther = commands.findLastIndex((command) => !searchIn(command));
  const repeated = new Set(
    findsIn(macro).flatMap((find) => [find, ...find.repeats].map(({ search }) => search)),
  );
  // A group is a result in itself, unless the recording went on with the ids in its place.
  const isUnused = (search: Search): boolean =>
    !search.makesGroup ||
    (repeated.has(search) &&
      valuesNaming(macro, search.groupName.text).every(
        (mention) => mention === searchIn(mention.command)?.groupName,
      ));
  return new Set(
    commands.filter((command, index) => {
      const search = searchIn(command);
      return search !== undefined && index < lastOther && isUnused(search);
    }),
  );
});
