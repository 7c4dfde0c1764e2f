/** Proposes short names, adding only as much ancestry as it takes to tell values apart. */
import { cached, groupBy } from '../../base/collections';
import type { XmlElement } from '../../xml/tree';
import { isReservedParameter } from '../identifiers';
import type { Value } from '../model';
import { isSameWord, type Labels, type Words } from './labels';

/** The labels of an element and of its ancestors up to its command, nearest first. */
interface Context {
  readonly words: Words;
  readonly outer: Context | undefined;
}

interface Member {
  readonly value: Value;
  /** What is left of its ancestry to tell it apart by. */
  context: Context | undefined;
}

/** A name for each value. Two may still be equal, where different words happen to meet. */
export function nameValues(values: readonly Value[], labels: Labels): Map<Value, string> {
  const names = new Map<Value, string>();
  const tellApart = (words: Words, members: readonly Member[]): void => {
    if (members.length === 1) {
      for (const { value } of members) names.set(value, nameFrom(words));
    } else if (members.some(({ context }) => context)) {
      const parts = groupBy(members, ({ context }) => context?.words);
      for (const member of members) member.context = member.context?.outer;
      for (const [prefix = [], part] of parts)
        tellApart(parts.size > 1 ? prefixed(prefix, words) : words, part);
    } else {
      const stem = joined(words);
      members.forEach(({ value }, index) => names.set(value, `${stem}_${index + 1}`));
    }
  };
  const contextOf = contextFinder(labels);
  for (const [words, group] of groupBy(values, (value) => labels.ofValue(value))) {
    tellApart(
      words,
      group.map((value) => ({ value, context: contextOf(value) })),
    );
  }
  return names;
}

export function nameFrom(words: Words): string {
  const name = joined(words);
  return isReservedParameter(name) ? `${name}_value` : name;
}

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

function prefixed(prefix: Words, words: Words): Words {
  return [...prefix.filter((word) => !words.some((other) => isSameWord(word, other))), ...words];
}
