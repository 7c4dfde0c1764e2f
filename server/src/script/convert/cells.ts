/** What one call puts in each value of its command. */
import type { Value } from '../../macro/model';
import { readValues, textOf } from '../../macro/values';
import type { CommandXml } from '../command';
import { HOLE, type Splice } from '../pieces';
import { shapeOf } from './shape';

/** Text as an XML parser reads it, with a hole for each splice. */
export interface Content {
  readonly text: string;
  readonly splices: readonly Splice[];
}

export interface Cell extends Content {
  readonly xml: CommandXml;
  readonly value: Value;
}

export interface Filling {
  readonly xml: CommandXml;
  readonly key: string;
  /** One for each value of the shape. */
  readonly cells: readonly Cell[];
  /** The splices that may stand for each other where their code is the same. */
  readonly shareable: ReadonlySet<Splice>;
}

export function cellsOf(xml: CommandXml, splices: readonly Splice[]): Pick<Filling, 'key' | 'cells'> {
  const values = readValues(xml.text, xml.root, []);
  const remaining = [...splices];
  const spliced = new Map(
    values.map((value) => [value, remaining.splice(0, holesIn(xml.text.slice(value.start, value.end)))]),
  );
  const shape = shapeOf(xml.text, xml.root, values);
  const cells = shape.values.map((value) => ({
    xml,
    value,
    text: textOf(xml.text, value),
    splices: spliced.get(value) ?? [],
  }));
  return { key: shape.key, cells };
}

/** Cuts content at fixed texts: the first starts it, and the last ends it. Undefined if they are not all there. */
export function cutAt(content: Content, fixed: readonly string[]): Content[] | undefined {
  const { text } = content;
  const [prefix = '', ...rest] = fixed;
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

/** Equal for contents that one argument can stand for, and undefined where no other can. */
export function identityOf({ text, splices }: Content, { shareable }: Filling): string | undefined {
  return splices.every((splice) => shareable.has(splice))
    ? JSON.stringify([text, ...splices.map(({ code }) => code)])
    : undefined;
}

function holesIn(text: string): number {
  return text.split(HOLE).length - 1;
}
