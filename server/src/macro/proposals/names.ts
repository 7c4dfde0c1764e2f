/** Proposes short names, adding only as much ancestry as it takes to tell values apart. */
import { groupBy } from '../../xml/collections';
import { isReservedParameter } from '../identifiers';
import type { Value } from '../model';
import { ancestryOf } from '../values';
import { isSameWord, type Labels } from './labels';

interface Naming {
  readonly value: Value;
  words: readonly string[];
}

/** A name for each value. Two may still be equal, where different words happen to meet. */
export function nameValues(values: readonly Value[], labels: Labels): Map<Value, string> {
  const namings = values.map((value): Naming => ({ value, words: labels.ofValue(value) }));
  for (const group of groupBy(namings, (naming) => naming.words.join()).values()) {
    if (group.length > 1) tellApart(group, labels);
  }
  return new Map(namings.map(({ value, words }) => [value, nameFrom(words)]));
}

export function nameFrom(words: readonly string[]): string {
  // A name cannot start with a digit, so "2D range" becomes range_2d.
  const firstLetter = words.findIndex((word) => !/^\d/.test(word));
  const ordered =
    firstLetter < 0 ? ['value', ...words] : [...words.slice(firstLetter), ...words.slice(0, firstLetter)];
  const name = ordered.join('_');
  return isReservedParameter(name) ? `${name}_value` : name;
}

function tellApart(group: readonly Naming[], labels: Labels): void {
  const contexts = new Map(group.map((naming) => [naming, contextOf(naming.value, labels)]));
  const split = (members: readonly Naming[], level: number): void => {
    if (members.length === 1) return;
    const wordsAt = (naming: Naming): readonly string[] | undefined => contexts.get(naming)?.[level];
    if (!members.some(wordsAt)) {
      members.forEach((naming, index) => (naming.words = numbered(naming.words, index + 1)));
      return;
    }
    const parts = groupBy(members, (naming) => wordsAt(naming)?.join());
    for (const part of parts.values()) {
      if (parts.size > 1)
        for (const naming of part) naming.words = prefixed(wordsAt(naming) ?? [], naming.words);
      split(part, level + 1);
    }
  };
  split(group, 0);
}

/** The labels of a value's ancestors up to its command, nearest first. "Entities" says nothing, so it is dropped. */
function contextOf(value: Value, labels: Labels): (readonly string[])[] {
  return [value.command, ...ancestryOf(value).slice(0, -1)]
    .reverse()
    .map((element) => labels.ofElement(element).filter((word) => word !== 'entities'))
    .filter((words) => words.length > 0);
}

function prefixed(prefix: readonly string[], words: readonly string[]): string[] {
  return [...prefix.filter((word) => !words.some((other) => isSameWord(word, other))), ...words];
}

function numbered(words: readonly string[], number: number): string[] {
  const name = /^\d/.test(words[0] ?? '0') ? nameFrom(words).split('_') : words;
  return [...name, String(number)];
}
