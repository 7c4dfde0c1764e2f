import { orRefusal } from '../../macro/argument-refused';
import { checkOf, derivationsOf, derivedCheckOf, runCheck } from '../../macro/arguments';
import type { Parameter } from '../../macro/model';
import { selectionDataIn, type ArgumentData } from '../../macro/selection-data';
import { literalOf } from '../../macro/types';

/**
 * An accepted argument as a programmer would write it: "6" as 6, and "4, 7" as [4, 7]. It stays as it was
 * typed where the other spelling would send other text, as 6.5 would for "6.50", and 2 for "2 in".
 */
export function naturalArgument(parameter: Parameter, typed: ArgumentData): ArgumentData {
  const checks = [
    checkOf(parameter),
    ...derivationsOf(parameter).map((derivation) => derivedCheckOf(parameter, derivation)),
  ];
  const textsFor = (argument: ArgumentData): string[] => checks.map((check) => runCheck(check, argument, ''));
  const wanted = textsFor(typed);
  const [text = ''] = wanted;
  const natural = dataFor(parameter, text);
  if (natural === undefined || natural === typed) return typed;
  const sendsTheSame = orRefusal(() => textsFor(natural).every((other, index) => other === wanted[index]));
  return sendsTheSame === true ? natural : typed;
}

function dataFor({ type }: Parameter, text: string): ArgumentData | undefined {
  if (type.name === 'selection') return selectionDataIn(text);
  return type.name === 'value' ? Number(text) : literalOf(type, text);
}
