/** Proposes short names, adding only as much ancestry as it takes to tell values apart. */
import { cached, groupBy, memoize } from '../../base/collections';
import type { XmlElement } from '../../xml/tree';
import { isReservedParameter } from '../../macro/identifiers';
import type { Value } from '../../macro/model';
import { isSameWord, type Labels } from '../meaning/labels';
import type { Words } from '../meaning/vocabulary';

/** The words that may tell a thing from others of its name, best first. For a value: its ancestors' labels. */
export interface Context {
  readonly words: Words;
  readonly outer: Context | undefined;
}

interface Rival<Thing> {
  readonly thing: Thing;
  /** What has not been tried yet. */
  context: Context | undefined;
}

/** A name for each value. Two may still be equal, where different words happen to meet. */
export function nameValues(values: readonly Value[], labels: Labels): Map<Value, string> {
  return tellApart(values, (value) => labels.ofValue(value), contextFinder(labels));
}

/** Names each thing by its words, with as much context as it takes, and then a number. Words must be interned. */
export function tellApart<Thing>(
  things: readonly Thing[],
  wordsOf: (thing: Thing) => Words,
  contextOf: (thing: Thing) => Context | undefined,
): Map<Thing, string> {
  const names = new Map<Thing, string>();
  const settle = (words: Words, rivals: readonly Rival<Thing>[]): void => {
    if (rivals.length === 1) {
      for (const { thing } of rivals) names.set(thing, nameFrom(words));
    } else if (rivals.some(({ context }) => context)) {
      const parts = groupBy(rivals, ({ context }) => context?.words);
      for (const rival of rivals) rival.context = rival.context?.outer;
      for (const [prefix = [], part] of parts) settle(parts.size > 1 ? prefixed(prefix, words) : words, part);
    } else {
      const stem = joined(words);
      rivals.forEach(({ thing }, index) => names.set(thing, `${stem}_${index + 1}`));
    }
  };
  for (const [words, group] of groupBy(things, wordsOf)) {
    const [only] = group;
    if (only !== undefined && group.length === 1) names.set(only, nameFrom(words));
    else
      settle(
        words,
        group.map((thing) => ({ thing, context: contextOf(thing) })),
      );
  }
  return names;
}

export const nameFrom = memoize((words: Words): string => {
  const name = joined(words);
  return isReservedParameter(name) ? `${name}_value` : name;
});

/** A name cannot start with a digit, so "2D range" becomes range_2d. */
function joined(words: Words): string {
  const firstLetter = words.findIndex((word) => !/^\d/.test(word));
  return (
    firstLetter < 0 ? ['value', ...words] : [...words.slice(firstLetter), ...words.slice(0, firstLetter)]
  ).join('_');
}

function contextFinder(labels: Labels): (value: Value) => Context | undefined {
  const contexts = new Map<XmlElement, Context | undefined>();
  const telling = new Map<Words, Words>();
  const contextAt = (element: XmlElement, command: XmlElement): Context | undefined =>
    cached(contexts, element, () => {
      const outer = element === command || !element.parent ? undefined : contextAt(element.parent, command);
      // Every selection is inside "Entities", so that word tells nothing.
      const words = cached(telling, labels.ofElement(element), (all) =>
        labels.intern(all.filter((word) => word !== 'entities')),
      );
      return words.length > 0 ? { words, outer } : outer;
    });
  return ({ element, command }) =>
    contextAt(element === command ? command : (element.parent ?? command), command);
}

/** Puts `prefix` in front, with no word twice, and keeps its order: "sl body 2" and "sl material" give "sl body 2 material". */
export function prefixed(prefix: Words, words: Words): Words {
  const merged: string[] = [];
  let taken = 0;
  for (const word of prefix) {
    const index = words.findIndex((other) => isSameWord(word, other));
    if (index < 0) merged.push(word);
    else while (taken <= index) merged.push(words[taken++] ?? '');
  }
  return [...merged, ...words.slice(taken)];
}
