/** A macro as it was recorded: each mark gives way to its default, so marking changes nothing that is seen here. */
import { memoize } from '../../base/collections';
import { decode } from '../../xml/characters';
import type { XmlElement } from '../../xml/tree';
import { orRefusal } from '../../macro/argument-refused';
import { recordedSourceOf } from '../../macro/arguments';
import { canDeclare, type Macro, type Mark, type Value } from '../../macro/model';
import { Labels } from './labels';
import { isSelectionMark } from '../../macro/selections';
import { isBookkeeping, isListed, textOf } from '../../macro/values';
import type { Dialog } from './dialogs';
import { Fields, type DialogField } from './fields';

export interface Recording {
  readonly macro: Macro;
  readonly labels: Labels;
  readonly commands: readonly RecordedCommand[];
  /** Those of all commands, in document order. */
  readonly values: readonly RecordedValue[];
}

export interface RecordedCommand {
  readonly macro: Macro;
  readonly element: XmlElement;
  readonly dialog: Dialog;
  /** The listed ones, and those others that may hold a name. */
  readonly values: readonly RecordedValue[];
}

export interface RecordedValue {
  readonly value: Value;
  readonly command: RecordedCommand;
  readonly field: DialogField;
  readonly text: string;
  readonly isListed: boolean;
}

/** Starts the stand-in for a required parameter's text. XML cannot hold it, so no real value does. */
export const NOT_RECORDED = '\0';

export const UNIT_SYSTEM = 'UnitSystem';

/** Every recording starts by setting the units, so that step says nothing about which job it is. */
export function tellsOfJob({ element }: { readonly element: XmlElement }): boolean {
  return element.tag !== UNIT_SYSTEM;
}

export const labelsOf = memoize((macro: Macro) => new Labels(macro.text));

/** The macro must be free of errors. */
export const recordingOf = memoize((macro: Macro): Recording => {
  const labels = labelsOf(macro);
  const fields = new Fields(macro.text, labels);
  const values: RecordedValue[] = [];
  const commands = macro.commands.map(({ element, values: all }): RecordedCommand => {
    const command = { macro, element, dialog: fields.dialogOf(element), values: [] as RecordedValue[] };
    for (const value of all) {
      const listed = !isSelectionMark(macro, value.marks[0]) && isListed(macro.text, value);
      if (!listed && !mayHoldName(value)) continue;
      const text = recordedTextOf(macro, value);
      const recorded = { value, command, field: fields.of(value), text, isListed: listed };
      command.values.push(recorded);
      values.push(recorded);
    }
    return command;
  });
  return { macro, labels, commands, values };
});

export const recordedByValue = memoize(
  (macro: Macro): ReadonlyMap<Value, RecordedValue> =>
    new Map(recordingOf(macro).values.map((each) => [each.value, each])),
);

function mayHoldName(value: Value): boolean {
  const { attribute, element, command } = value;
  if (element === command) return attribute !== undefined && attribute.name !== 'UUID';
  return !canDeclare(value) && !isBookkeeping(value);
}

/** What a value holds when no argument is given. */
export function recordedTextOf(macro: Macro, value: Value): string {
  return textWith(macro, value, (mark) => recordedTextOfMark(macro, mark));
}

/** What a value holds with these texts in the places of its marks. */
export function textWith(macro: Macro, value: Value, textOfMark: (mark: Mark) => string): string {
  if (value.marks.length === 0) return textOf(macro.text, value);
  let result = '';
  let start = value.start;
  for (const mark of value.marks) {
    result += textOf(macro.text, value, { start, end: mark.start }) + textOfMark(mark);
    start = mark.end;
  }
  return result + textOf(macro.text, value, { start, end: value.end });
}

export function recordedTextOfMark(macro: Macro, mark: Mark): string {
  const parameter = macro.parameters.get(mark.name);
  // Completion asks about a macro whose marks are half typed.
  const source = parameter && orRefusal(() => recordedSourceOf(macro.text, parameter, mark));
  return typeof source === 'string' ? decode(source, mark.value.place) : NOT_RECORDED + mark.name;
}
