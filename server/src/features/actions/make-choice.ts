// Before:  <ElementType Value="{{kind=Tri6}}"/>
// After:   <ElementType Value="{{kind:Tri6|Other=Tri6}}"/>
import { addressOf } from '../../macro/identity';
import { fillsValue, type MacroFile, type Mark } from '../../macro/model';
import { definitionOf } from '../../macro/types';
import { textsIn } from '../cross-file/summary';
import type { Refactoring } from './action';
import { canTakeType, parameterAt, stateType, wordsOfFlag } from './redeclare';

const MOST_OPTIONS = 10;
/** A choice needs two options. This one stands in until the user types over it. */
const PLACEHOLDER = 'Other';

export const makeChoice: Refactoring = (context) => {
  const parameter = parameterAt(context);
  const recorded = parameter?.default;
  if (!parameter || !recorded?.trim() || /^\$|[\r\n]/.test(recorded)) return [];
  const { holds } = definitionOf(parameter.type);
  if (holds === 'list' || holds === 'elements' || /^(?:path|choice)$/.test(parameter.type.name)) return [];
  const known =
    parameter.type.name === 'flag'
      ? wordsOfFlag(parameter)
      : [recorded, ...textsAtSameAddress(context.document.file, parameter.declaration)];
  const options = [...new Set(known)].slice(0, MOST_OPTIONS);
  if (options.length === 1) options.push(recorded === PLACEHOLDER ? `${PLACEHOLDER}2` : PLACEHOLDER);
  const type = { name: 'choice', options } as const;
  if (!canTakeType(parameter, type)) return [];
  return [
    { title: `Turn "${parameter.name}" into a choice`, edits: stateType(context.macro, parameter, type) },
  ];
};

/** What the file's other commands hold in the mark's place. */
function textsAtSameAddress({ text, macros }: MacroFile, mark: Mark): string[] {
  const { value } = mark;
  if (!fillsValue(mark, value)) return [];
  const address = addressOf(text, value);
  return macros.flatMap((macro) =>
    macro.values
      .filter((other) => other.command !== value.command && other.element.tag === value.element.tag)
      .flatMap((other) => (addressOf(text, other) === address ? textsIn(macro, other) : [])),
  );
}
