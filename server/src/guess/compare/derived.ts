import { orRefusal } from '../../macro/argument-refused';
import { derivedCheckOf, runCheck } from '../../macro/arguments';
import type { Derivation } from '../../macro/model';

/** What a use would send if its parameter had this default. Undefined where nothing can be derived from it. */
export function derivedText(recorded: string, derivation: Derivation | undefined): string | undefined {
  if (!derivation) return recorded;
  const text = orRefusal(() => runCheck(derivedCheckOf({ default: recorded }, derivation), recorded, ''));
  return typeof text === 'string' ? text : undefined;
}
