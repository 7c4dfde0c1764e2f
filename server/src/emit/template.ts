import { type Span } from '../base/text';
import { asSent, recordedSourceOf } from '../macro/arguments';
import { parameterOf, type Command, type Macro, type Mark, type Parameter } from '../macro/model';
import { childrenSpanOf, defaultHolderOf, marksIn } from '../macro/selections';

/** The place of a mark in a command's text. */
export interface Slot {
  readonly mark: Mark;
  readonly parameter: Parameter;
}

/** Fixed text, exactly as it is sent, with a slot for each mark. */
export type Template = readonly (string | Slot)[];

/** The macro must be free of errors. */
export function templateOf(macro: Macro, { element, values }: Command): Template {
  const marks = values.flatMap((value) => (value.isInSelection ? [] : value.marks));
  return templateOver(macro, element, marks);
}

/** The children that a selection's slot sends when its argument is left out. Undefined for a required one. */
export function defaultTemplateOf(macro: Macro, { parameter, mark }: Slot): Template | undefined {
  const span = childrenSpanOf(defaultHolderOf(parameter, mark));
  return span && templateOver(macro, span, marksIn(macro, span));
}

/** What a slot sends when its argument equals the default. Undefined for a required parameter. */
export function sentByDefault(macro: Macro, { parameter, mark }: Slot): string | undefined {
  const source = recordedSourceOf(macro.text, parameter, mark);
  return source === undefined ? undefined : asSent(source);
}

function templateOver(macro: Macro, span: Span, marks: readonly Mark[]): Template {
  const { text } = macro;
  const template: (string | Slot)[] = [];
  let offset = span.start;
  for (const mark of marks) {
    const parameter = parameterOf(macro, mark);
    // A selection takes the place of the children. The line ends around them stay, and the mark itself goes.
    const children = parameter.type.name === 'selection' ? childrenSpanOf(mark.value.element) : undefined;
    const before = text.slice(offset, mark.start) + (children ? text.slice(mark.end, children.start) : '');
    template.push(asSent(before), { mark, parameter });
    offset = (children ?? mark).end;
  }
  template.push(asSent(text.slice(offset, span.end)));
  return template;
}
