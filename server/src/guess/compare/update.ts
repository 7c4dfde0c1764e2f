/** Puts a newer recording in a macro's place, and carries its marks, names, types, documentation and comments over. */
import { certain } from '../../base/invariant';
import { isError } from '../../base/problems';
import { within } from '../../base/sorted-spans';
import { applyEdits, editedSlice, type Edit, type Span } from '../../base/text';
import type { XmlElement } from '../../xml/tree';
import { analyze } from '../../macro/analyze';
import {
  fillsValue,
  isDeclaration,
  isPathPart,
  type Command,
  type MacroFile,
  type Mark,
  type Parameter,
} from '../../macro/model';
import { stepsNamed } from '../../macro/steps';
import { isModel, isSelectionPart } from '../../macro/values';
import type { Alignment } from './align';
import { carryMarks, emptyFirst } from './carry-marks';
import { changesIn, type UpdateOutcome } from './changes';
import { carryComments } from './comments';
import { shownPair } from './differences';
import { replaceSteps } from './replace-steps';

export interface Update {
  readonly edits: readonly Edit[];
  /** The file after the edits. If it has an error, the lists below are empty. */
  readonly updated: MacroFile;
  /** They have no place left, so a call that passes one would break. */
  readonly lost: readonly Parameter[];
  /** Marks that go to a step which may not be the one that they were in. The user must agree to each. */
  readonly guesses: readonly Guess[];
  /** All else that a call sends differently, a sentence each. */
  readonly changes: readonly string[];
}

/** Its span is the first of the marks, before the update. */
export interface Guess extends Span {
  /** Of the parameters that are marked in the step. */
  readonly names: readonly string[];
  readonly message: string;
}

/** The other recording must have no marks. */
export function update(alignment: Alignment): Update {
  const { macro, other } = alignment;
  const marks = carryMarks(alignment);
  const isRewritten = (element: XmlElement): boolean =>
    marks.emptied.some(({ start, end }) => start <= element.contentStart && element.contentEnd <= end);
  const comments = new Map(
    [...alignment.steps].map(([step, partner]) => [partner, carryComments(alignment, step, isRewritten)]),
  );
  const marking = marks.edits.toSorted(emptyFirst);
  const edits = replaceSteps(alignment, (partner) => {
    const inside = [...within(marking, partner.element), ...(comments.get(partner) ?? [])];
    return editedSlice(other.text, partner.element, inside.sort(emptyFirst));
  });
  const updated = analyze(applyEdits(macro.text, edits));
  const successor = updated.macros.find(({ name }) => name === macro.name);
  if (!successor || updated.problems.some(isError))
    return { edits, updated, lost: [], guesses: [], changes: [] };

  const places = new Map(
    other.commands.map((partner, index) => [partner, successor.commands[index]?.element]),
  );
  const placeOf = (partner: Command): XmlElement => certain(places.get(partner), 'the place of a new step');
  const outcome = { ...marks, alignment, successor, placeOf };
  const lost = [...macro.parameters.values()].filter(({ name }) => !successor.parameters.has(name));
  return { edits, updated, lost, guesses: guessesIn(outcome), changes: changesIn(outcome) };
}

function guessesIn({
  alignment: { macro, steps, doubts },
  successor,
  carried,
  placeOf,
}: UpdateOutcome): Guess[] {
  return macro.commands.flatMap((step) => {
    const [doubt, partner] = [doubts.get(step), steps.get(step)];
    const marks = step.values
      .flatMap((value) => value.marks)
      .filter((mark) => carried.has(mark) && !repeatsName(mark));
    const [first] = marks;
    if (!doubt || !first || partner?.kind !== 'command') return [];
    const names = [...new Set(marks.map(({ name }) => name))];
    const move = `${names.join(', ')} would go to ${stepsNamed(successor, [placeOf(partner)])}`;
    const message = `${move}, ${doubt.kind === 'rival' ? 'but another step of that kind fits as well' : subjectChange(doubt.before, doubt.after)}.`;
    return { start: first.start, end: first.end, names, message };
  });
}

function subjectChange(before: string, after: string): string {
  if (before === after) return `which acts on ${after}, but that name may stand for something else now`;
  const [old, now] = shownPair(before, after);
  return `which acts on ${now}, and not on ${old}`;
}

/** A model's name, or that of a body that another step made, is right in whatever step it stands. */
function repeatsName(mark: Mark): boolean {
  const { value, derivation } = mark;
  if (isModel(value) || (derivation !== undefined && isPathPart(derivation))) return true;
  return isSelectionPart(value) && !isDeclaration(mark) && !fillsValue(mark, value);
}
