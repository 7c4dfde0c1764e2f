import { certain } from '../base/invariant';
import { asSent, recordedSourceOf } from '../macro/arguments';
import type { Command, Macro, Mark, Parameter } from '../macro/model';

/** The place of a mark in a command's text. */
export interface Slot {
  readonly mark: Mark;
  readonly parameter: Parameter;
  /** What is sent when the argument equals the default. Undefined for a required parameter. */
  readonly recorded: string | undefined;
}

/** Fixed text, exactly as it is sent, with a slot for each mark. */
export type Template = readonly (string | Slot)[];

/** The macro must be free of errors. */
export function templateOf(macro: Macro, command: Command): Template {
  const template: (string | Slot)[] = [];
  let offset = command.element.start;
  for (const value of command.values) {
    for (const mark of value.marks) {
      const parameter = certain(macro.parameters.get(mark.name), `the declaration of ${mark.name}`);
      const source = recordedSourceOf(macro.text, parameter, mark);
      template.push(asSent(macro.text.slice(offset, mark.start)), {
        mark,
        parameter,
        recorded: source === undefined ? undefined : asSent(source),
      });
      offset = mark.end;
    }
  }
  template.push(asSent(macro.text.slice(offset, command.element.end)));
  return template;
}
