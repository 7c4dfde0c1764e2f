import { groupBy } from '../../base/collections';
import { shorten } from '../../base/text';
import { noteOn } from '../../macro/documentation';
import { stepTitleOf } from '../../macro/steps';
import type { Macro, Value } from '../../macro/model';
import { shownDefaultOf } from '../../macro/selection-data';
import { typeLabel, type ParameterType } from '../../macro/types';
import { xmlPathOf } from '../../macro/values';
import { LONGEST_EDITABLE_TEXT, type Field } from '../../protocol/form';
import { controlFor, entryFor } from './controls';
import { unmarkedOf } from './unmarked';

/** The parameters, then the unmarked values. */
export function fieldsOf(macro: Macro): Field[] {
  const places = placesOf(macro);
  const field = (name: string, type: ParameterType, recorded: string | undefined, value: Value): Field => {
    const isTooLong = recorded !== undefined && recorded.length > LONGEST_EDITABLE_TEXT;
    const markIndex = value.marks.findIndex((mark) => mark.name === name);
    return {
      name,
      place: `${places.get(value) ?? ''} ${Math.max(0, markIndex)}`,
      path: xmlPathOf(value),
      group: macro.commands.length > 1 ? stepTitleOf(macro, value.command) : '',
      note: noteOn(macro.documentation, name) ?? '',
      type: typeLabel(type),
      control: controlFor({ type, default: recorded }),
      isMarked: macro.parameters.has(name),
      initial: recorded === undefined ? undefined : isTooLong ? shorten(recorded) : entryFor(type, recorded),
      isTooLong,
    };
  };
  return [
    ...[...macro.parameters.values()].map((parameter) => {
      const { name, type, marks, declaration } = parameter;
      const { value } = marks.find((mark) => !mark.derivation) ?? declaration;
      return field(name, type, shownDefaultOf(macro, parameter), value);
    }),
    ...[...unmarkedOf(macro).values()].map(({ name, type, recorded, mentions }) =>
      field(name, type, recorded, mentions[0].spot.value),
    ),
  ];
}

/** A value's command and path, and its number among the values that share them. */
function placesOf(macro: Macro): Map<Value, string> {
  const byPath = groupBy(macro.values, (value) => `${value.command.tag}/${xmlPathOf(value)}`);
  return new Map(
    [...byPath].flatMap(([path, values]) =>
      values.map((value, index) => [value, `${path} ${index}`] as const),
    ),
  );
}
