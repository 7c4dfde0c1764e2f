/** What the actions that change a parameter's declaration share. */
import { replace, type Edit } from '../../base/text';
import { ArgumentRefused, orRefusal } from '../../macro/argument-refused';
import { checkOf, defaultTextOf, derivationsOf } from '../../macro/arguments';
import { markText } from '../../macro/mark-text';
import { isDeclaration, typeNeededFor, type Macro, type Parameter } from '../../macro/model';
import { fits, type ParameterType } from '../../macro/types';
import type { ActionContext } from './action';

export function parameterAt({ macro, mark }: ActionContext): Parameter | undefined {
  return mark && macro.parameters.get(mark.name);
}

/** Whether the default and every use would still be valid. */
export function canTakeType(parameter: Parameter, type: ParameterType): boolean {
  if (derivationsOf(parameter).some((derivation) => typeNeededFor(derivation) !== type.name)) return false;
  if (parameter.default !== undefined && !fits(type, parameter.default)) return false;
  return !(orRefusal(() => defaultTextOf({ ...parameter, type })) instanceof ArgumentRefused);
}

/** States the type in every declaration, because they must agree. Each keeps its spelling of the default. */
export function stateType({ text }: Macro, { name, marks }: Parameter, type: ParameterType): Edit[] {
  return marks.filter(isDeclaration).map((mark) => {
    const source = mark.defaultSpan && text.slice(mark.defaultSpan.start, mark.defaultSpan.end);
    return replace(mark, markText(mark.value, name, type, source));
  });
}

/** A flag's two words, such as ON and OFF. */
export function wordsOfFlag(parameter: Parameter): string[] {
  return checkOf(parameter).settings.flat();
}
