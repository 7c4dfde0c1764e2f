/** The names that a recording's steps make, and where later steps use them. Two recordings may differ in these alone. */
import { cached, memoize } from '../../base/collections';
import { applyEdits, replace } from '../../base/text';
import { wordsOf } from '../../macro/identifiers';
import type { Macro } from '../../macro/model';
import { namesAndFilesOf } from '../links';
import { wholeOf, type Mention } from '../links/link';
import { nameRoleOf } from '../links/name-roles';
import { isKnownNoun, nounOf } from '../meaning/nouns';
import { recordingOf, type RecordedValue } from '../meaning/recording';

/** A place where a name stands, as `Force_1` does in `Fixed_2,Force_1,`. */
interface NameUse {
  readonly mention: Mention;
  /** The value that first gave the name. For a body that is named after a file, it is the file's path. */
  readonly origin: RecordedValue;
}

const nameUsesOf = memoize((macro: Macro): ReadonlyMap<RecordedValue, readonly NameUse[]> => {
  const recording = recordingOf(macro);
  const uses = new Map<RecordedValue, NameUse[]>();
  for (const { kind, isMade, mentions } of namesAndFilesOf(recording)) {
    if (!isMade && kind !== 'file') continue;
    for (const mention of mentions)
      cached(uses, mention.recorded, () => []).push({ mention, origin: mentions[0].recorded });
  }
  // A macro of one command has no links, but its command can still make a name.
  for (const recorded of recording.values)
    if (!uses.has(recorded) && nameRoleOf(recorded) === 'makes')
      uses.set(recorded, [{ mention: wholeOf(recorded), origin: recorded }]);
  return uses;
});

/** The origins of the names that stand in a value. */
export function originsIn(recorded: RecordedValue): RecordedValue[] {
  return (nameUsesOf(recorded.command.macro).get(recorded) ?? []).map(({ origin }) => origin);
}

/** Whether the value gives a name or a file for the first time. */
export function isOrigin(recorded: RecordedValue): boolean {
  return originsIn(recorded).includes(recorded);
}

/** A value's text, with each name replaced by what `rename` gives for its origin. Undefined keeps the name. */
export function renamedText(
  recorded: RecordedValue,
  rename: (origin: RecordedValue) => string | undefined,
): string {
  const uses = nameUsesOf(recorded.command.macro).get(recorded);
  if (!uses) return recorded.text;
  const edits = uses.flatMap(({ mention, origin }) => {
    const name = rename(origin);
    return name === undefined ? [] : replace(mention, name);
  });
  return applyEdits(recorded.text, edits);
}

/**
 * `Force` for `Force_3`, which SimLab numbered in the order of making. Undefined for a name that the user is likely
 * to have typed, such as the material `S355` or the body `Bolt_2`.
 */
export function numberedStemOf({ text, field, command }: RecordedValue): string | undefined {
  const [, stem, separator] = /^(\w[\w -]*?[A-Za-z])([_ ]?)\d+$/.exec(text.slice(0, 200)) ?? [];
  if (stem === undefined) return undefined;
  const lastWord = wordsOf(stem).at(-1) ?? '';
  const tagWords = wordsOf(command.element.tag);
  if (tagWords.includes('rename')) return undefined;
  if (tagWords.includes(lastWord) || isKnownNoun(nounOf(lastWord))) return stem;
  const nouns = field.noun === undefined ? field.dialog.nouns : [field.noun];
  return separator === '_' && !nouns.some((noun) => /^(?:body|group|material|parameter)$/.test(noun))
    ? stem
    : undefined;
}
