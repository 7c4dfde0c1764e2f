// Before:  <Layers Value="{{layers=3}}"/>
// After:   <Layers Value="{{layers:number=3}}"/>, or {{layers:integer=3}}
import type { Parameter } from '../../macro/model';
import { inferredTypeOf } from '../../macro/parameters';
import { namedType, SELECTION_TYPES, TYPE_WORDS, type TypeName } from '../../macro/types';
import { tagFilledBy } from '../../macro/values';
import type { Refactoring } from './action';
import { canTakeType, parameterAt, stateType } from './redeclare';

export const changeType: Refactoring = (context) => {
  const parameter = parameterAt(context);
  if (!parameter || parameter.type.name === 'selection') return [];
  const { name, type, declaration } = parameter;
  const stated = {
    title: `State the type of "${name}": ${type.name}`,
    edits: stateType(context.macro, parameter, type),
  };
  const changes = plausibleTypes(parameter)
    .filter((word) => word !== type.name && canTakeType(parameter, namedType(word)))
    .map((word) => ({
      title: `Change the type of "${name}" to ${word}`,
      edits: stateType(context.macro, parameter, namedType(word)),
    }));
  return declaration.statedType ? changes : [stated, ...changes];
};

/** Leaves out what would fit but make no sense, to keep the menu short. Completion offers every type. */
function plausibleTypes({ declaration, default: recorded }: Parameter): readonly TypeName[] {
  const listType = SELECTION_TYPES.get(tagFilledBy(declaration, declaration.value) ?? '');
  if (listType) return [...new Set<TypeName>([listType, 'text'])];
  const inferred = inferredTypeOf(declaration, recorded ?? '').name;
  const mayBePath = inferred === 'text' || inferred === 'value';
  return TYPE_WORDS.filter(
    (word) => !/^(?:selection|printed|formatted)$/.test(word) && (word !== 'path' || mayBePath),
  );
}
