/** Fields whose effect depends on another field of their step. */
import { groupBy } from '../../base/collections';
import { shorten } from '../../base/text';
import { indexBeside, isSelectionPart } from '../../macro/values';
import { isIdle, maySwitchModes } from '../meaning/idle';
import type { RecordedValue } from '../meaning/recording';
import { remedyFor, type WarningFinder } from './arguments';

export const idleValues: WarningFinder = function* (args) {
  const switched = new Set(
    args.changes.flatMap(({ recorded }) => (maySwitchModes(recorded) ? recorded.command : [])),
  );
  for (const [parameter, changes] of groupBy(args.changes, (change) => change.parameter)) {
    const values = changes.map(({ recorded }) => recorded);
    if (values.every((recorded) => isIdle(recorded) && !switched.has(recorded.command)))
      yield [
        parameter,
        `This seems to have no effect: in ${args.stepsOf(values)} it belongs to a mode that is off.`,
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
