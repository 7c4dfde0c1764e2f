/** Puts a newer recording in a macro's place, and carries its marks, names, types, documentation and comments over. */
import { certain } from '../../base/invariant';
import { isError } from '../../base/problems';
import { within } from '../../base/sorted-spans';
import { applyEdits, editedSlice, type Edit } from '../../base/text';
import type { XmlElement } from '../../xml/tree';
import { analyze } from '../../macro/analyze';
import type { Command, MacroFile } from '../../macro/model';
import { align, type Alignment } from './align';
import { withAttributesInOrder } from './attribute-order';
import { carryMarks, emptyFirst, type CarriedMarks } from './carry-marks';
import { changesIn } from './changes';
import { carryComments } from './comments';
import { questionsIn, type Question } from './questions';
import { replaceSteps } from './replace-steps';

const REORDERED =
  'Some attributes are recorded in another order. They are sent in the new order, but the diff leaves that out.';

export interface Update {
  readonly edits: readonly Edit[];
  /** The file after the edits. If it has an error, the lists below are empty. */
  readonly updated: MacroFile;
  /** For a diff, and never to be written: the edits without any change in the order of attributes. */
  readonly shownEdits: readonly Edit[];
  readonly questions: readonly Question[];
  /** All else that a call sends differently, a sentence each. */
  readonly changes: readonly string[];
}

/** The other recording must have no marks. */
export function update(alignment: Alignment): Update {
  const { macro, other } = alignment;
  const marks = carryMarks(alignment);
  const edits = editsFor(alignment, marks);
  const updated = analyze(applyEdits(macro.text, edits));
  const successor = updated.macros.find(({ name }) => name === macro.name);
  if (!successor || updated.problems.some(isError))
    return { edits, updated, shownEdits: [], questions: [], changes: [] };

  const places = new Map(
    other.commands.map((partner, index) => [partner, successor.commands[index]?.element]),
  );
  const placeOf = (partner: Command): XmlElement => certain(places.get(partner), 'the place of a new step');
  const outcome = { ...marks, alignment, successor, placeOf };
  const inOrder = withAttributesInOrder(alignment);
  const shown = inOrder && align(macro, inOrder);
  return {
    edits,
    updated,
    shownEdits: shown ? editsFor(shown, carryMarks(shown)) : edits,
    questions: questionsIn(outcome),
    changes: [...changesIn(outcome), ...(shown ? [REORDERED] : [])],
  };
}

function editsFor(alignment: Alignment, marks: CarriedMarks): Edit[] {
  const isRewritten = (element: XmlElement): boolean =>
    marks.emptied.some(({ start, end }) => start <= element.contentStart && element.contentEnd <= end);
  const comments = new Map(
    [...alignment.steps].map(([step, partner]) => [partner, carryComments(alignment, step, isRewritten)]),
  );
  const marking = marks.edits.toSorted(emptyFirst);
  return replaceSteps(alignment, (partner) => {
    const inside = [...within(marking, partner.element), ...(comments.get(partner) ?? [])];
    return editedSlice(alignment.other.text, partner.element, inside.sort(emptyFirst));
  });
}
