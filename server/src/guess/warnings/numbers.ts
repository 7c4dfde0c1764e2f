/** Numbers that make no sense in their field, or beside the numbers that stay. */
import { memoize } from '../../base/collections';
import { unitsOf } from '../../macro/lists';
import { _quantity } from '../../macro/runtime';
import { isIdle } from '../meaning/idle';
import { averageSizesOf } from '../meaning/mesher-sizes';
import type { RecordedCommand, RecordedValue } from '../meaning/recording';
import { isElementCount, meshSizesIn, sizeOf } from '../meaning/sizes';
import { isBound } from '../meaning/topics';
import { conversionFactor, dimensionOf, quantityOf } from '../meaning/units';
import { remedyFor, type WarningFinder } from './arguments';

export const otherUnits: WarningFinder = function* ({ changes }) {
  for (const { parameter, recorded, text = '' } of changes) {
    if (recorded.field.topic.isName) continue;
    const [written = '', another] = unitsOf(recorded.text) ?? [];
    const usual = written || (sizeOf(recorded.field.words) && recorded.value.attribute ? 'mm' : '');
    const dimension = usual && another === undefined ? dimensionOf(usual) : undefined;
    const unit = [...(unitsOf(text) ?? [])].find((each) => each !== '' && dimensionOf(each) !== dimension);
    if (dimension === undefined || unit === undefined) continue;
    const wanted = [quantityOf(usual), written && `recorded in ${written}`].filter(Boolean).join(', ');
    const found =
      dimensionOf(unit) === undefined
        ? 'may be no such unit'
        : `measures ${quantityOf(unit) ?? 'something else'}`;
    yield [parameter, `This is ${wanted}, but "${unit}" ${found}.`];
  }
};

export const sizesOfZero: WarningFinder = function* ({ changes }) {
  for (const { parameter, recorded, text = '' } of changes) {
    const { words, topic, dialog } = recorded.field;
    const isCount = isElementCount(words);
    const isMeasure = !topic.isSwitch && /^(?:thickness|diameter|radius)$/.test(words.at(-1) ?? '');
    const isSize = isMeasure || sizeOf(words) !== undefined || (dialog.searches && isBound(recorded.value));
    // A field that was recorded as 0 may use that for "none", and so may the start of a range.
    const mayBeZero =
      (_quantity(recorded.text)?.number ?? 1) <= 0 || (words.includes('min') && !sizeOf(words));
    const number = _quantity(text)?.number ?? NaN;
    if ((isSize || isCount) && (number < 0 || (number === 0 && !mayBeZero)))
      yield [
        parameter,
        `A ${isCount ? 'count' : 'size'} should be more than zero, and ${labelOf(recorded)} would be ${text}.`,
      ];
  }
};

/** An average size below its minimum or above its maximum, or a range that ends before it starts. */
export const crossedLimits: WarningFinder = function* (args) {
  for (const { parameter, recorded, text = '' } of args.changes) {
    // `sizesOfZero` has said what is wrong with those.
    if (!(Number(_quantity(text)?.number) > 0)) continue;
    for (const [low, high] of orderedPairsIn(recorded.command)) {
      if (low !== recorded && high !== recorded) continue;
      if (!exceeds(args.textOf(low), args.textOf(high)) || exceeds(low.text, high.text)) continue;
      const [side, other] = low === recorded ? ['above', high] : ['below', low];
      const limit = `${labelOf(other)} of ${args.stepsOf([other])}`;
      const stays = args.leaves(other)
        ? `stays at ${other.text}. ${remedyFor([other])}`
        : `is ${args.textOf(other)}.`;
      yield [parameter, `${text} is ${side} the ${limit}, which ${stays}`];
    }
  }
};

/** A convergence study misleads if it refines a volume and not its surface. */
export const meshesLeftBehind: WarningFinder = function* (args) {
  const averages = averageSizesOf(args.macro);
  for (const { parameter, recorded } of args.changes) {
    if (!averages.has(recorded)) continue;
    const isOfSameMesh = (other: RecordedValue): boolean =>
      other.command === recorded.command || other.text === recorded.text;
    const left = [...averages].filter((other) => args.leaves(other) && isOfSameMesh(other));
    const [first] = left;
    if (!first) continue;
    const section =
      first.value.element.parent === first.command.element
        ? ''
        : ` in <${first.value.element.parent?.tag ?? ''}>`;
    yield [
      parameter,
      `The ${labelOf(first)}${section} of ${args.stepsOf(left)} stays at ${first.text}, so only a part of the mesh changes. ${remedyFor(left)}`,
    ];
  }
};

/** Values in effect, of which the first should not exceed the second. */
const orderedPairsIn = memoize((command: RecordedCommand): (readonly [RecordedValue, RecordedValue])[] => {
  const sizes = meshSizesIn(command).flatMap(({ average, limits }) =>
    limits.map((limit) =>
      sizeOf(limit.field.words)?.kind === 'minimum'
        ? ([limit, average] as const)
        : ([average, limit] as const),
    ),
  );
  const bounds = command.values.filter(({ value }) => isBound(value));
  const ranges = bounds.flatMap((one, index) => {
    const next = bounds[index + 1];
    if (next?.value.element !== one.value.element) return [];
    return [/^min/i.test(one.value.attribute?.name ?? '') ? ([one, next] as const) : ([next, one] as const)];
  });
  return [...sizes, ...ranges].filter((pair) => !pair.some(isIdle));
});

/** A limit of zero stands for none. */
function exceeds(text: string, limitText: string): boolean {
  const [own, limit] = [_quantity(text), _quantity(limitText)];
  if (!own || !limit || limit.number <= 0) return false;
  return own.number * (conversionFactor(own.unit, limit.unit) ?? NaN) > limit.number * (1 + 1e-9);
}

function labelOf({ field }: RecordedValue): string {
  return field.words.join(' ');
}
