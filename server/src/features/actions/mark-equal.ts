// Before:  <From Value="Pin"/><To Value="Pin"/>
// After:   <From Value="{{from_value=Pin}}"/><To Value="{{from_value}}"/>
import { wholeSpotOf } from '../../guess/links/places';
import { markSpots } from '../../guess/marking';
import { canDeclare, fillsValue } from '../../macro/model';
import { listedValuesOf, propose } from '../../guess/proposals';
import { textOf } from '../../macro/values';
import type { Refactoring } from './action';

export const markEqualValues: Refactoring = ({ macro, value, mark }) => {
  if (!value || (!mark && !canDeclare(value))) return [];
  const parameter =
    mark && !mark.derivation && fillsValue(mark, value) ? macro.parameters.get(mark.name) : undefined;
  const text = value.marks.length === 0 ? textOf(macro.text, value) : parameter?.default;
  if (text === undefined) return [];
  const others = listedValuesOf(macro).filter(
    (other) => other !== value && other.marks.length === 0 && textOf(macro.text, other) === text,
  );
  if (others.length === 0) return [];
  if (parameter) {
    const which = others.length === 1 ? 'the equal value' : `the ${others.length} equal values`;
    return [
      {
        title: `Use "${parameter.name}" for ${which} too`,
        edits: markSpots(macro, others.map(wholeSpotOf), parameter),
      },
    ];
  }
  const values = [value, ...others].sort((a, b) => a.start - b.start);
  const proposal = propose(macro, value);
  return [
    {
      title: `Mark all ${values.length} equal values as "${proposal.name}"`,
      edits: markSpots(macro, values.map(wholeSpotOf), proposal),
    },
  ];
};
