/** What an update may do only if the user agrees, because a call would break or mean something else. */
import { spanOf, type Span } from '../../base/text';
import {
  isDeclaration,
  fillsValue,
  isPathPart,
  type Command,
  type Macro,
  type Mark,
  type Parameter,
} from '../../macro/model';
import { _quantity, _split } from '../../macro/runtime';
import { stepsNamed } from '../../macro/steps';
import { isModel, isSelectionPart, textOf } from '../../macro/values';
import { openingNameOf } from '../../xml/tree';
import { recordingOf, tellsOfJob, UNIT_SYSTEM } from '../meaning/recording';
import type { UpdateOutcome } from './changes';
import { firstFew, shownPair } from './wording';

/** Its span is the first mark or tag that it is about, before the update. */
export interface Question extends Span {
  readonly kind: 'piece' | 'drop' | 'unit' | 'move';
  /** What it is about: parameters, or "3 steps". */
  readonly names: readonly string[];
  readonly message: string;
}

const LEAST_STEPS_AROUND_PIECE = 2;

export function questionsIn(outcome: UpdateOutcome): Question[] {
  return [
    ...stepsAroundPiece(outcome),
    ...lostParameters(outcome),
    ...changedUnits(outcome),
    ...changedUnitSystem(outcome),
    ...guessedMoves(outcome),
  ];
}

/** A job that was joined from pieces is easily updated from just one of them. */
function stepsAroundPiece({ alignment: { macro, steps } }: UpdateOutcome): Question[] {
  const { commands } = macro;
  const isKept = (step: Command): boolean => steps.has(step) && tellsOfJob(step);
  const [first, last] = [commands.findIndex(isKept), commands.findLastIndex(isKept)];
  const lost = commands.filter((step, index) => (index < first || index > last) && !steps.has(step));
  if (!lost[0] || lost.length < LEAST_STEPS_AROUND_PIECE) return [];
  const named = stepsNamed(
    macro,
    lost.map(({ element }) => element),
  );
  const message = `The new recording seems to be only a piece of the job. The update would remove ${named}.`;
  return [{ ...openingNameOf(lost[0].element), kind: 'piece', names: [`${lost.length} steps`], message }];
}

function lostParameters({ alignment: { macro }, successor }: UpdateOutcome): Question[] {
  return [...macro.parameters.values()]
    .filter(({ name }) => !successor.parameters.has(name))
    .map(({ name, declaration }) => ({
      ...spanOf(declaration),
      kind: 'drop',
      names: [name],
      message: `${name} has no place in the new recording, so a call that passes it would break.`,
    }));
}

/** A number takes the unit of its default, so `size=2` would go from 2 mm to 2 m. */
function changedUnits({ alignment: { macro }, successor }: UpdateOutcome): Question[] {
  return [...macro.parameters.values()].flatMap((parameter) => {
    const { name, declaration } = parameter;
    const heir = successor.parameters.get(name);
    if (!heir) return [];
    const [before, after] = [unitsOf(macro.text, parameter), unitsOf(successor.text, heir)];
    // Items beyond the recorded ones take the last unit.
    const pairs = (before.length > after.length ? before : after).map((_, index) =>
      [before, after].map((units) => units[index] ?? units.at(-1)),
    );
    const changed = pairs.find(([old, now]) => old !== now);
    if (!changed) return [];
    const [old, now] = changed;
    const two = (unit = ''): string => `2 ${unit || 'with no unit'}`;
    const message = `${name} gets another unit: a call that passes 2 would send ${two(now)}, and not ${two(old)}.`;
    return { ...spanOf(declaration), kind: 'unit', names: [name], message };
  });
}

/** A number with no unit is in the document's units. If its default has not changed with them, it is probably a ratio or an angle. */
function changedUnitSystem({ alignment: { macro }, successor }: UpdateOutcome): Question[] {
  const [old, now] = [unitSystemOf(macro), unitSystemOf(successor)];
  if (!old || !now || old === now) return [];
  return [...macro.parameters.values()].flatMap((parameter) => {
    const { name, declaration, type } = parameter;
    const heir = successor.parameters.get(name);
    if (!heir || heir.default === parameter.default || !/^numbers?$/.test(type.name)) return [];
    if ([...unitsOf(macro.text, parameter), ...unitsOf(successor.text, heir)].some(Boolean)) return [];
    const message = `${name} has no unit, and the unit system changes from ${old} to ${now}. So a call that passes 2 may mean something else.`;
    return { ...spanOf(declaration), kind: 'unit', names: [name], message };
  });
}

function unitSystemOf(macro: Macro): string | undefined {
  return recordingOf(macro).commands.find(({ element }) => element.tag === UNIT_SYSTEM)?.values[0]?.text;
}

/** For each item of the default, the unit that a bare number is sent with. It can follow the mark, as in `{{size=4}} mm`. */
function unitsOf(text: string, { type, default: recorded = '', declaration }: Parameter): string[] {
  const { value, end } = declaration;
  const following = _quantity(`1${textOf(text, value, { start: end, end: value.end }).replace(/,[^]*/, '')}`);
  const takesUnits = /^(?:numbers?|integer)$/.test(type.name);
  return (takesUnits ? _split(recorded) : ['']).map(
    (item) => _quantity(item)?.unit || (_quantity(recorded) && following?.unit) || '',
  );
}

function guessedMoves({ alignment, successor, carried, placeOf }: UpdateOutcome): Question[] {
  const { macro, steps, doubts } = alignment;
  return macro.commands.flatMap((step) => {
    const [doubt, partner] = [doubts.get(step), steps.get(step)];
    const marks = step.values
      .flatMap((value) => value.marks)
      .filter((mark) => carried.has(mark) && !repeatsName(mark));
    const [first] = marks;
    if (!doubt || !first || partner?.kind !== 'command') return [];
    const names = [...new Set(marks.map(({ name }) => name))];
    const move = `${firstFew(names)} would go to ${stepsNamed(successor, [placeOf(partner)])}`;
    const message = `${move}, ${doubt.kind === 'rival' ? 'but another step of that kind fits as well' : subjectChange(doubt.before, doubt.after)}.`;
    return { ...spanOf(first), kind: 'move', names, message };
  });
}

function subjectChange(before: string, after: string): string {
  if (before === after) return `which acts on ${after}, but that name may stand for something else now`;
  const [old, now] = shownPair(before, after);
  return `which acts on ${now}, and not on ${old}`;
}

/** A model's name, or the name of a body that another step made, is right in whatever step it stands. */
function repeatsName(mark: Mark): boolean {
  const { value, derivation } = mark;
  if (isModel(value) || (derivation !== undefined && isPathPart(derivation))) return true;
  return isSelectionPart(value) && !isDeclaration(mark) && !fillsValue(mark, value);
}
