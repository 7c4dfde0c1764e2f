/** Fields whose effect depends on another field, or on a later step. */
import { groupBy } from '../../base/collections';
import { shorten } from '../../base/text';
import { indexBeside, isSelectionPart } from '../../macro/values';
import { isIdle, maySwitchModes } from '../meaning/idle';
import type { RecordedValue } from '../meaning/recording';
import { searchIn } from '../meaning/searches';
import { HOW_TO_USE_SEARCHES, usableSearchesIn } from '../searches/advice';
import { lackOfEffect } from '../searches/effect';
import { remedyFor, type WarningFinder } from './arguments';

export const valuesWithoutEffect: WarningFinder = function* (args) {
  const switches = args.changes.map(({ recorded }) => recorded).filter(maySwitchModes);
  const switched = new Set(switches.map(({ command }) => command));
  const grouping = new Set(
    switches.filter((each) => each === searchIn(each.command)?.groupSwitch).map(({ command }) => command),
  );
  const mayGainEffect = (recorded: RecordedValue): boolean =>
    (isIdle(recorded) ? switched : grouping).has(recorded.command);
  for (const [parameter, changes] of groupBy(args.changes, (change) => change.parameter)) {
    const values = changes.map(({ recorded }) => recorded);
    const reason = values.some(mayGainEffect) ? undefined : lackOfEffect(values);
    if (reason === undefined) continue;
    const isUsable = values.some(
      (recorded) => !isIdle(recorded) && usableSearchesIn(args.macro).has(recorded.command),
    );
    yield [
      parameter,
      `This seems to have no effect: in ${args.stepsOf(values)} ${reason}.${isUsable ? ` ${HOW_TO_USE_SEARCHES}` : ''}`,
    ];
  }
};

/** `<BodyIndex>` belongs to the `<Body>` beside it, and `Index` to the `Value` of its drop-down list. */
export const partnersLeftBehind: WarningFinder = function* (args) {
  for (const { parameter, recorded, text } of args.changes) {
    // A body that an earlier step renames, or that is named after the file, is still the same body.
    const isRenamed = isSelectionPart(recorded.value) && !isSelectionPart(parameter.declaration.value);
    const index = text === undefined || isRenamed ? undefined : indexOf(recorded);
    if (!index || index.text.trim() === '' || !args.leaves(index)) continue;
    const name = index.value.attribute?.name ?? `<${index.value.element.tag}>`;
    const stale = `${shorten(index.text.replace(/,\s*$/, ''))}, which belongs to ${shorten(recorded.text.replace(/,\s*$/, ''))}`;
    yield [
      parameter,
      `${name} in ${args.stepsOf([index])} stays at ${stale}. SimLab may go by that. ${remedyFor([index])}`,
    ];
  }
};

function indexOf({ value, command }: RecordedValue): RecordedValue | undefined {
  const { tag, parent } = value.element;
  if (isSelectionPart(value))
    return command.values.find(
      ({ value: { element } }) => element.parent === parent && element.tag === `${tag}Index`,
    );
  const index = indexBeside(value);
  return index && command.values.find((other) => other.value.attribute === index);
}
