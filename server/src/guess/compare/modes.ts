/** A dialog fills in the fields of the mode that is chosen, so one choice can change many fields. */
import { groupBy, memoize } from '../../base/collections';
import { encloses } from '../../base/text';
import { wordsOf } from '../../macro/identifiers';
import type { Command, Macro, Value } from '../../macro/model';
import { _quantity } from '../../macro/runtime';
import { ancestryOf } from '../../macro/values';
import { isIdle, maySwitchModes } from '../meaning/idle';
import { recordingOf, type RecordedCommand, type RecordedValue } from '../meaning/recording';
import type { Alignment } from './align';
import { fieldNameOf } from './differences';
import { shownPair } from './wording';

/** Fewer fields than this are quickly read, and quickly passed as arguments. */
const FEWEST_FOLLOWERS = 3;
/** A dialog has few modes. Comparing thousands with every field would take long. */
const MOST_MODES = 20;

export interface ModeChange {
  readonly step: Command;
  readonly partner: Command;
  /** Like "ContactType changes from Type2 to Type24, and 8 fields with it". */
  readonly summary: string;
  /** The option or switch, in the macro. */
  readonly cause: Value;
  /** The values that change with it, in either recording. */
  readonly followers: ReadonlySet<Value>;
}

/** A value in the macro and in the other recording. One of the two may lack it. */
type Field = readonly [ours: RecordedValue | undefined, theirs: RecordedValue | undefined];
type Mode = readonly [ours: RecordedValue, theirs: RecordedValue];

export const modeChangesIn = memoize((alignment: Alignment): readonly ModeChange[] => {
  const { macro, other, steps } = alignment;
  const recorded = new Map([...commandsOf(macro), ...commandsOf(other)]);
  return macro.commands.flatMap((step) => {
    const partner = steps.get(step);
    const [ours, theirs] = [recorded.get(step), partner && recorded.get(partner as Command)];
    if (!ours || !theirs || partner?.kind !== 'command') return [];
    const fields = changedFields(alignment, ours, theirs);
    const modes = fields.filter(isMode).slice(0, MOST_MODES);
    const byCause = groupBy(fields, (field) => causeOf(field, modes));
    return [...byCause].flatMap(([mode, followers]) => {
      if (!mode || followers.length < FEWEST_FOLLOWERS) return [];
      const [before, after] = mode;
      const change = shownPair(before.text, after.text).join(' to ');
      return {
        step,
        partner,
        summary: `${fieldNameOf(other, after.value)} changes from ${change}, and ${followers.length} fields with it`,
        cause: before.value,
        followers: new Set(followers.flat().flatMap((each) => each?.value ?? [])),
      };
    });
  });
});

/** The followers of all the changes. */
export const followersIn = memoize(
  (alignment: Alignment): ReadonlySet<Value> =>
    new Set(modeChangesIn(alignment).flatMap(({ followers }) => [...followers])),
);

function commandsOf(macro: Macro): [Command, RecordedCommand | undefined][] {
  return macro.commands.map((command, index) => [command, recordingOf(macro).commands[index]]);
}

function changedFields({ values }: Alignment, ours: RecordedCommand, theirs: RecordedCommand): Field[] {
  const unpaired = new Map<Value | undefined, RecordedValue>(theirs.values.map((each) => [each.value, each]));
  const fields = ours.values.map((own): Field => {
    const counterpart = unpaired.get(values.get(own.value));
    unpaired.delete(counterpart?.value);
    return [own, counterpart];
  });
  return [...fields, ...[...unpaired.values()].map((each): Field => [undefined, each])].filter(
    ([before, after]) => before?.text.trim() !== after?.text.trim(),
  );
}

function isMode(field: Field): field is Mode {
  return field.every(
    (recorded) =>
      recorded?.value.attribute !== undefined &&
      recorded.text.trim() !== '' &&
      recorded.field.words.at(-1) !== 'index' &&
      maySwitchModes(recorded),
  );
}

/** The mode that names the field's section, or else the nearest mode above the field that would explain its change. */
function causeOf(field: Field, modes: readonly Mode[]): Mode | undefined {
  const [before, after] = field;
  const side = before ? 0 : 1;
  const value = field[side]?.value;
  if (!value || field.some(isTypedAmount)) return undefined;
  const inReach = modes.filter(
    (mode) => mode !== field && encloses(mode[side].value.element.parent ?? value, value),
  );
  const isFilledOrCleared = field.some((recorded) => !recorded?.text.trim());
  const naming = isFilledOrCleared ? inReach.find((mode) => namesSectionOf(mode, value)) : undefined;
  // A new release adds and removes fields too, so only a name shows that a mode did.
  if (naming ?? (!before || !after)) return naming;
  const explaining = inReach.filter(
    ([mode]) => isIdle(before) !== isIdle(after) || (isFilledOrCleared && mode.field.topic.isSetting),
  );
  return explaining.findLast(([mode]) => mode.value.start < value.start);
}

/** A force or a size that is in effect after the change is what the user typed, so it is told by itself. */
function isTypedAmount(recorded: RecordedValue | undefined, side: number): boolean {
  if (side === 0 || !recorded) return false;
  const { field, text } = recorded;
  const isAmount = field.topic.isMainMeasure || field.dialog.isLoad;
  return isAmount && Boolean(_quantity(text)?.number) && !isIdle(recorded);
}

/** The option Type24 names `<Type24Parameters>`, and the option Type2 does not. */
function namesSectionOf(mode: Mode, value: Value): boolean {
  const spaced = (text: string): string => ` ${wordsOf(text.slice(0, 100)).join(' ')} `;
  const options = mode.map(({ text }) => spaced(text)).filter((option) => /[a-z]/.test(option));
  return ancestryOf(value).some(({ tag }) => options.some((option) => spaced(tag).includes(option)));
}
