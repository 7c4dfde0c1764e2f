/** The XML that the form shows: all of it for a short macro, and step by step for a long one. */
import { certain } from '../../base/invariant';
import type { SentText } from '../../emit/render';
import type { Macro } from '../../macro/model';
import type { ShownStep, Stretch } from '../../protocol/form';
import { abridge } from './abridge';

type Commands = readonly (readonly SentText[])[];

/** About what the XML section shows without scrolling. */
const MOST_LINES_IN_ONE_PIECE = 24;
/** More steps than this would be slow to draw at every key. */
const MOST_STEPS = 300;

/** It goes by the macro's text, so that the layout does not change while the user types. */
export function isShownBySteps({ text, element, commands }: Macro): boolean {
  if (commands.length < 2 || commands.length > MOST_STEPS) return false;
  const lines = text.slice(element.start, element.end).split('\n', MOST_LINES_IN_ONE_PIECE + 1);
  return lines.length > MOST_LINES_IN_ONE_PIECE;
}

export function wholeXml(macro: Macro, commands: Commands): Stretch[] {
  const lineEnd: Stretch = { kind: 'plain', text: '\n' };
  const stretches = sentBy(macro, commands).flatMap(({ title, xml }): Stretch[] => [
    lineEnd,
    ...(xml ?? [{ kind: 'remark', text: title } as const]),
  ]);
  return abridge(stretches.slice(1));
}

export function shownSteps(macro: Macro, commands: Commands): ShownStep[] {
  return sentBy(macro, commands).map(({ title, xml = [] }, index) => ({
    number: index + 1,
    title,
    xml: abridge(xml),
    changedLines: abridge(changedLinesOf(xml)),
    changedBy: [...new Set(xml.flatMap((stretch) => (stretch.kind === 'changed' ? stretch.field : [])))],
  }));
}

/** A `<Call>` has no XML. */
function sentBy({ steps }: Macro, commands: Commands): { title: string; xml?: Stretch[] }[] {
  let sent = 0;
  return steps.map((step) => {
    if (step.kind === 'call') return { title: `simlab.${step.functionName}()` };
    const { tag } = step.element;
    return { title: tag, xml: certain(commands[sent++], `the XML of ${tag}`).map(stretchOf) };
  });
}

function stretchOf({ text, changedBy }: SentText): Stretch {
  return changedBy === undefined ? { kind: 'plain', text } : { kind: 'changed', text, field: changedBy };
}

/** The lines that hold a change, without their indentation. */
function changedLinesOf(xml: readonly Stretch[]): Stretch[] {
  let line: Stretch[] = [];
  const lines = [line];
  for (const stretch of xml) {
    const [first = '', ...others] =
      stretch.kind === 'plain' ? stretch.text.split(/\n[ \t]*/) : [stretch.text];
    line.push({ ...stretch, text: first });
    for (const text of others) lines.push((line = [{ kind: 'plain', text }]));
  }
  return lines
    .filter((stretches) => stretches.some(({ kind }) => kind === 'changed'))
    .flatMap((stretches, index): Stretch[] =>
      index > 0 ? [{ kind: 'plain', text: '\n' }, ...stretches] : stretches,
    );
}
