/** Which values say how fine a mesh is. */
import { cached, memoize } from '../../base/collections';
import type { XmlElement } from '../../xml/tree';
import type { RecordedCommand, RecordedValue } from './recording';
import { topicOf } from './topics';
import type { Words } from './vocabulary';

/** The first row whose label fits counts. SimLab fills in each limit at its `ratio` to the average size. */
const SIZES = [
  { kind: 'minimum', label: /\bcurv.*\bmin|\bmin.*\bcurv/, ratio: 0.5 },
  { kind: 'minimum', label: /\bmin/, ratio: 0.1 },
  { kind: 'maximum', label: /\bmax/, ratio: 1.414 },
  {
    kind: 'average',
    label: /\bav(?:erage|g)|^(?:target |global )?(?:mesh|elem|element) ?size$|^(?:target|global) size$/,
    ratio: 1,
  },
  // Such as AxialSize, or MeshSizeX.
  { kind: 'other', label: /^(?!.*\bcurv)/, ratio: 1 },
] as const;

export type Size = (typeof SIZES)[number];

/** An average size, with the minimum and maximum sizes of the same mesh. */
export interface MeshSizes {
  readonly average: RecordedValue;
  readonly limits: readonly RecordedValue[];
}

export const sizeOf = memoize((words: Words): Size | undefined => {
  const label = words.join(' ');
  if (!/size(?: [xyz])?$/.test(label) || topicOf(words).isSwitch) return undefined;
  return SIZES.find((size) => size.label.test(label));
});

export function isLimit(size: Size | undefined): size is Size {
  return size?.kind === 'minimum' || size?.kind === 'maximum';
}

/** A number of elements or layers, as in CirNumElems or TotalNumberOfLayers. */
export const isElementCount = memoize((words: Words): boolean => {
  const label = words.join(' ');
  return (
    /\b(?:num|number|no|count)\b/.test(label) &&
    /\b(?:elem|layer|seed|div|node|segment|ring|row)/.test(label) &&
    !topicOf(words).isSwitch
  );
});

/** A limit belongs to the average size before it, else after it, else in the nearest section around it. */
export const meshSizesIn = memoize(({ values }: RecordedCommand): readonly MeshSizes[] => {
  const meshes = new Map<RecordedValue, { average: RecordedValue; limits: RecordedValue[] }>();
  const bySection = new Map<XmlElement | undefined, RecordedValue>();
  for (const average of values) {
    if (sizeOf(average.field.words)?.kind !== 'average') continue;
    meshes.set(average, { average, limits: [] });
    cached(bySection, average.value.element.parent, () => average);
  }
  if (meshes.size === 0) return [];
  for (const recorded of values) {
    let section = recorded.value.element.parent;
    if (meshes.has(recorded)) bySection.set(section, recorded);
    if (!isLimit(sizeOf(recorded.field.words))) continue;
    while (section && !bySection.has(section)) section = section.parent;
    const average = bySection.get(section);
    if (average) meshes.get(average)?.limits.push(recorded);
  }
  return [...meshes.values()];
});
