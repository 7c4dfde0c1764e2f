/** The sizes that say how fine a macro's meshes are. */
import { memoize } from '../../base/collections';
import type { Macro } from '../../macro/model';
import { _quantity } from '../../macro/runtime';
import { isIdle } from './idle';
import { recordingOf, type RecordedValue } from './recording';
import { meshSizesIn } from './sizes';

/** The average size of each mesher, where it is in effect. */
export const averageSizesOf = memoize((macro: Macro): ReadonlySet<RecordedValue> => {
  const meshers = recordingOf(macro).commands.filter(({ dialog }) => dialog.isMesher);
  const averages = meshers.flatMap(meshSizesIn).map(({ average }) => average);
  return new Set(averages.filter((average) => !isIdle(average) && _quantity(average.text)?.number));
});

/** The names of the parameters that set a mesher's average size. */
export function meshSizeParametersOf(macro: Macro): ReadonlySet<string> {
  return new Set([...averageSizesOf(macro)].flatMap(({ value }) => value.marks.map(({ name }) => name)));
}
