/** SimLab fills in a mesh's other sizes from its average size, unless the user types their own. */
import { memoize } from '../../base/collections';
import type { DialogField } from '../meaning/fields';
import type { Words } from '../meaning/vocabulary';
import type { RecordedValue, Recording } from '../meaning/recording';
import { _quantity, _scaled } from '../../macro/runtime';
import { wholeOf, type GrowingLink, type Link, type MayFollow } from './link';

/** The first row whose label fits counts. */
const USUAL_RATIOS = [
  [/\bcurv.*\bmin.*\bsize$|\bmin.*\bcurv.*\bsize$/, 0.5],
  [/\bmin.*\bsize$/, 0.1],
  [/\bmax.*\bsize$/, 1.414],
] as const;

/** SimLab rounds what it fills in. */
export const ROUNDING = 1e-4;

const isAverageSize = memoize((words: Words) => /\bav(?:erage|g)\b.*\bsize$/.test(words.join(' ')));

const usualRatioOf = memoize(
  (words: Words) => USUAL_RATIOS.find(([label]) => label.test(words.join(' ')))?.[1],
);

export function linkMeshSizes(
  { commands }: Recording,
  isFree: (recorded: RecordedValue) => boolean,
  mayFollow: MayFollow,
): Link[] {
  const links = new Map<DialogField | 'any mesher', Map<string, GrowingLink>>();
  const factors = new Map<string, string | undefined>();
  for (const { values, dialog } of commands) {
    const first = values.find(({ field }) => isAverageSize(field.words));
    if (!first) continue;
    values.forEach((average, index) => {
      if (!isAverageSize(average.field.words) || !isFree(average) || !_quantity(average.text)?.number) return;
      // A volume mesh at the size of its surface mesh is the same mesh. A mesh control is not.
      const isMainSize = dialog.isMesher && average === first;
      const place = isMainSize ? 'any mesher' : average.field;
      const bySize = links.get(place) ?? new Map<string, GrowingLink>();
      const link = bySize.get(average.text) ?? { kind: 'size', mentions: [wholeOf(average)] };
      if (bySize.has(average.text)) link.mentions.push(wholeOf(average));
      links.set(place, bySize.set(average.text, link));

      for (const size of neighboursOf(values, index)) {
        const ratio = usualRatioOf(size.field.words);
        // Callers of a marked average may count on it changing nothing else.
        const isTooLate = average.value.marks.length > 0 && size.value.marks.length === 0;
        if (ratio === undefined || isTooLate || !isFree(size) || !mayFollow(size)) continue;
        const key = `${average.text} ${ratio} ${size.text}`;
        if (!factors.has(key)) factors.set(key, factorGiving(size.text, average.text, ratio));
        const factor = factors.get(key);
        if (factor) link.mentions.push(wholeOf(size, `*${factor}`));
      }
    });
  }
  return [...links.values()].flatMap((bySize) => [...bySize.values()]);
}

/** The sizes of one mesh stand together. The search ends at the next average size, which has its own. */
function neighboursOf(values: readonly RecordedValue[], index: number): RecordedValue[] {
  const parent = values[index]?.value.element.parent;
  const isBeside = (other: RecordedValue | undefined): other is RecordedValue =>
    other !== undefined &&
    parent !== undefined &&
    parent.start < other.value.start &&
    other.value.end < parent.end &&
    !isAverageSize(other.field.words);
  let [first, last] = [index, index];
  while (isBeside(values[last + 1])) last++;
  while (isBeside(values[first - 1])) first--;
  // What stands between two average sizes belongs to the earlier.
  const before = values[first - 1];
  if (before && before.value.element.parent === parent && isAverageSize(before.field.words)) first = index;
  return values.slice(first, last + 1).filter(({ value }) => value.element.parent === parent);
}

/** The shortest factor near `ratio` whose product is the recorded text, character for character. */
export function factorGiving(size: string, average: string, ratio: number): string | undefined {
  const exact = (_quantity(size)?.number ?? NaN) / (_quantity(average)?.number ?? NaN);
  if (!(Math.abs(exact / ratio - 1) <= ROUNDING)) return undefined;
  for (let digits = 4; digits <= 17; digits++) {
    const factor = String(Number(exact.toPrecision(digits)));
    if (_scaled(average, '', factor, average) === size) return factor;
  }
  return undefined;
}
