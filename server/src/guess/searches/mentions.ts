/** Where a name stands, as far as text shows. It errs on the side of finding a name. */
import { cached, memoize } from '../../base/collections';
import type { Macro } from '../../macro/model';
import { isIdle } from '../meaning/idle';
import { recordingOf, type RecordedValue } from '../meaning/recording';
import { holdsIds } from '../meaning/selections';

/** The values in effect that are this name, or that list it. */
export function valuesNaming(macro: Macro, name: string): readonly RecordedValue[] {
  return valuesByName(macro).get(name.trim()) ?? [];
}

const valuesByName = memoize((macro: Macro) => {
  const byName = new Map<string, RecordedValue[]>();
  for (const recorded of recordingOf(macro).values) {
    if (holdsIds(recorded) || isIdle(recorded)) continue;
    const names = [recorded.text, ...recorded.text.split(/[",;]/)].map((name) => name.trim());
    for (const name of new Set(names)) cached(byName, name, () => []).push(recorded);
  }
  return byName;
});
