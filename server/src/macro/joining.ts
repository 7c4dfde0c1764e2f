/** Puts the steps of one macro into another, as they are written. */
import { indentationBefore, insert, lineEndOf, withLineFeeds, type Edit } from '../base/text';
import type { Macro, Step } from './model';

/** A number is the offset of the cursor. */
export type StepPlace = 'start' | 'end' | number;

export interface Insertion {
  /** How many of the macro's own steps stand before the new ones. */
  readonly stepsBefore: number;
  readonly source: string;
}

/** A comment that ends a step's line is about that step. */
const COMMENT_ENDING_LINE = /^[ \t]*<!--(?:(?!-->).)*-->(?=[ \t]*[\r\n])/;

/** The steps and the comments among them. The documentation becomes a comment before the first step. */
export function stepsSourceOf({ text, element, isBareCommand, documentation }: Macro): string {
  const { start, end } = isBareCommand ? element : { start: element.contentStart, end: element.contentEnd };
  const steps = text.slice(start, end).trim();
  return documentation ? `${text.slice(documentation.start, documentation.end)}\n ${steps}` : steps;
}

/** New steps follow the step that the cursor is in. */
export function stepsBefore(macro: Macro, place: StepPlace): number {
  const { steps } = macro;
  // A new document would discard what the new steps have made, and nothing is sent once SimLab has quit.
  if (place === 'start') return isCall(steps[0], 'newDocument') ? 1 : 0;
  const quit = closingQuitOf(macro);
  return steps.filter((step) => step !== quit && (place === 'end' || step.element.start < place)).length;
}

export function closingQuitOf({ steps }: Macro): Step | undefined {
  return isCall(steps.at(-1), 'quitApplication') ? steps.at(-1) : undefined;
}

function isCall(step: Step | undefined, name: string): boolean {
  return step?.kind === 'call' && step.functionName === name;
}

export function editsToInsertSteps(macro: Macro, insertions: readonly Insertion[]): Edit[] {
  const { text, element, steps, name, isBareCommand } = macro;
  const lineEnd = lineEndOf(text);
  const indentation =
    isBareCommand || !steps[0] ? ' ' : (indentationBefore(text, steps[0].element.start) ?? ' ');
  const edits = insertions.map(({ stepsBefore, source }) =>
    insert(
      offsetAfter(macro, stepsBefore),
      lineEnd + indentation + withLineFeeds(source).replaceAll('\n', lineEnd),
    ),
  );
  if (!isBareCommand) return edits;
  // A bare command's tag is its function's name, which must last.
  return [
    insert(element.start, `<Macro name="${name}">`),
    ...edits.filter(({ start }) => start === element.start),
    insert(element.start, lineEnd + indentation),
    ...edits.filter(({ start }) => start !== element.start),
    insert(offsetAfter(macro, 1), `${lineEnd}</Macro>`),
  ];
}

/** What stands before the next step, such as a comment, stays with that step. */
function offsetAfter({ text, element, steps, isBareCommand }: Macro, stepCount: number): number {
  const end = steps[stepCount - 1]?.element.end;
  if (end === undefined) return isBareCommand ? element.start : element.contentStart;
  return end + (COMMENT_ENDING_LINE.exec(text.slice(end))?.[0].length ?? 0);
}
