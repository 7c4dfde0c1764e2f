/** What one command has in each of its values. */
import { memoize } from '../base/collections';
import { certain } from '../base/invariant';
import type { Value } from '../macro/model';
import { Labels } from '../guess/meaning/labels';
import type { Words } from '../guess/meaning/vocabulary';
import { readValues, textOf } from '../macro/values';
import type { CommandXml } from '../script/command';
import { HOLE, type Splice } from '../script/pieces';
import { skeletonOf, spellingOf } from './skeleton';

/** Text as an XML parser reads it, with a hole for each splice. */
export interface Content {
  readonly text: string;
  readonly splices: readonly Splice[];
}

/** One value of a command, and what the script fills it with. */
export interface FilledValue extends Content {
  /** The whole command or macro, which the value's span points into. */
  readonly xml: { readonly text: string };
  readonly value: Value;
}

export interface FilledCommand {
  readonly xml: CommandXml;
  /** Equal for commands with the same skeleton, which is their tags and attributes without the values. */
  readonly key: string;
  /** One for each value of the skeleton. */
  readonly filledValues: readonly FilledValue[];
}

export function filledCommandOf(xml: CommandXml, splices: readonly Splice[]): FilledCommand {
  const values = readValues(xml.text, xml.root, []);
  const remaining = [...splices];
  const spliced = new Map(
    values.map((value) => [value, remaining.splice(0, holesIn(xml.text.slice(value.start, value.end)))]),
  );
  const skeleton = skeletonOf(xml.text, xml.root, values);
  const filledValues = skeleton.values.map((value) => ({
    xml,
    value,
    text: textOf(xml.text, value),
    splices: spliced.get(value) ?? [],
  }));
  return { xml, key: skeleton.key, filledValues };
}

export function spellingOfCommand({ xml, filledValues }: FilledCommand): string {
  return spellingOf(
    xml.text,
    xml.root,
    filledValues.map(({ value }) => value),
  );
}

export function filledValueAt(
  { filledValues }: Pick<FilledCommand, 'filledValues'>,
  valueIndex: number,
): FilledValue {
  return certain(filledValues[valueIndex], 'a value that all commands of a skeleton have');
}

export const labelsIn = memoize((xml: FilledValue['xml']) => new Labels(xml.text));

/** The words that an engineer would use for a value. */
export function labelOf({ xml, value }: FilledValue): Words {
  return labelsIn(xml).ofValue(value);
}

/** The parts between fixed texts: `4` and `7` for `(4,7)` cut at `(`, `,` and `)`. Undefined if the texts are not all there. */
export function cutAt(content: Content, fixed: readonly string[]): Content[] | undefined {
  const { text } = content;
  const [prefix, rest] = [certain(fixed[0], 'the text before a mark'), fixed.slice(1)];
  if (!text.startsWith(prefix)) return undefined;
  const remaining = [...content.splices];
  const parts: Content[] = [];
  let offset = prefix.length;
  for (const [index, next] of rest.entries()) {
    const found = index === rest.length - 1 ? text.length - next.length : text.indexOf(next, offset);
    if (found < offset || !text.startsWith(next, found)) return undefined;
    const part = text.slice(offset, found);
    parts.push({ text: part, splices: remaining.splice(0, holesIn(part)) });
    offset = found + next.length;
  }
  return parts;
}

function holesIn(text: string): number {
  return text.split(HOLE).length - 1;
}
