// Before:  <Name Value="{{solution_name=Static}}"/> … <Solution Value="{{solution_name}}"/>
// After:   <Name Value="{{solution_name=Static}}"/> … <Solution Value="{{solution=Static}}"/>
import { decode } from '../../xml/characters';
import { replace } from '../../base/text';
import { certain } from '../../base/invariant';
import { declarationText } from '../../macro/mark-text';
import { unmark } from '../../macro/unmarking';
import { labelsOf } from '../../guess/meaning/recording';
import { canDeclare, canTakeDeclaration, factorOf, fillsValue } from '../../macro/model';
import { freeName } from '../../guess/proposals';
import { nameFrom } from '../../guess/proposals/names';
import { namedType } from '../../macro/types';
import type { Refactoring } from './action';

/** The use gets a parameter of its own, because as plain text it would count as left behind. */
export const partUse: Refactoring = ({ macro, mark }) => {
  const parameter = mark && macro.parameters.get(mark.name);
  if (!mark || !parameter || parameter.type.name === 'selection' || !canDeclare(mark.value)) return [];
  const canOthersStay = parameter.marks.some((other) => other !== mark && canTakeDeclaration(other));
  if (!canOthersStay) return [];

  const edits = unmark(macro, [mark]);
  const restored = certain(
    edits.find(({ end }) => end === mark.end),
    'the edit that unmarks a use',
  );
  const source =
    parameter.default === undefined ? undefined : restored.text.slice(restored.start < mark.start ? 1 : 0);
  const name = freeName(macro, nameFrom(labelsOf(macro).ofValue(mark.value)));
  const type = mark.derivation && !factorOf(mark.derivation) ? namedType('text') : parameter.type;
  const recorded = source === undefined ? undefined : decode(source, mark.value.place);
  const own = declarationText(mark.value, fillsValue(mark, mark.value), { name, type }, recorded, source);
  return [
    {
      title: `Part this use from "${mark.name}", as "${name}"`,
      edits: [replace(mark, own), ...edits.filter((edit) => edit !== restored)],
    },
  ];
};
