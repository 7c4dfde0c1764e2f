/** SimLab fills in a mesh's other sizes from its average size, unless the user types their own. */
import { cached } from '../../base/collections';
import type { DialogField } from '../meaning/fields';
import { isIdle } from '../meaning/idle';
import type { RecordedValue, Recording } from '../meaning/recording';
import { meshSizesIn, sizeOf, type MeshSizes } from '../meaning/sizes';
import { _quantity, _scaled } from '../../macro/runtime';
import { wholeOf, type GrowingLink, type Link, type MayFollow } from './link';

/** SimLab rounds what it fills in. */
export const ROUNDING = 1e-4;

export function linkMeshSizes(
  { commands }: Recording,
  isFree: (recorded: RecordedValue) => boolean,
  mayFollow: MayFollow,
): Link[] {
  const links: GrowingLink[] = [];
  const byPlace = new Map<DialogField | 'any mesher' | RecordedValue, Map<string, GrowingLink>>();
  const factors = new Map<string, string>();
  const add = ({ average, limits }: MeshSizes, place: DialogField | 'any mesher' | RecordedValue): void => {
    const bySize = cached(byPlace, place, () => new Map<string, GrowingLink>());
    const earlier = bySize.get(average.text);
    const link: GrowingLink = earlier ?? { kind: 'size', mentions: [wholeOf(average)] };
    if (earlier) link.mentions.push(wholeOf(average));
    else links.push(link);
    bySize.set(average.text, link);
    for (const limit of limits) {
      // Callers of a marked average may count on it changing nothing else.
      const isTooLate = average.value.marks.length > 0 && limit.value.marks.length === 0;
      if (isTooLate || !isFree(limit) || !mayFollow(limit)) continue;
      const ratio = sizeOf(limit.field.words)?.ratio ?? NaN;
      const key = `${average.text} ${ratio} ${limit.text}`;
      const factor = cached(factors, key, () => factorGiving(limit.text, average.text, ratio) ?? '');
      if (factor) link.mentions.push(wholeOf(limit, `*${factor}`));
    }
  };
  for (const command of commands) {
    const inEffect = new Set(
      meshSizesIn(command).flatMap(({ average }) => (isIdle(average) ? [] : average.text)),
    );
    for (const sizes of meshSizesIn(command)) {
      const { average } = sizes;
      if (!isFree(average) || !_quantity(average.text)?.number) continue;
      // A volume mesh at the size of its surface mesh is the same mesh, in one step or two. A mesh control is not.
      const place = command.dialog.isMesher ? 'any mesher' : average.field;
      // An idle size follows an equal one of its own step, which does no harm if it was wrongly taken for idle.
      add(
        sizes,
        isIdle(average) && !(command.dialog.isMesher && inEffect.has(average.text)) ? average : place,
      );
    }
  }
  return links;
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
