/** Decides, for one value across many calls, which text stays in the macro and what the parameters are like. */
import { groupBy } from '../../base/collections';
import type { Check } from '../../macro/arguments';
import { guessType } from '../../macro/proposals/guess-type';
import { definitionOf, namedType, type ParameterType } from '../../macro/types';
import { HOLE } from '../pieces';
import { literalFor } from './bind';
import { cutAt, type Cell, type Content } from './cells';

/** A cell, or the present text of a macro that is in the library already. */
export type Entry = Content & Pick<Cell, 'value'> & { readonly xml: { readonly text: string } };

/** A parameter to be. */
export interface Part {
  /** One for each entry. */
  readonly contents: readonly Content[];
  readonly type: ParameterType;
  readonly default: string | undefined;
}

export interface Column {
  /** The texts before, between and after the parts. */
  readonly fixed: readonly string[];
  readonly parts: readonly Part[];
}

/** With `keepsFirst`, the first entry gives the defaults. Otherwise the most common text does. */
export function designColumn(
  entries: readonly Entry[],
  words: readonly string[],
  keepsFirst: boolean,
): Column {
  const fixed = agreedTextsOf(entries);
  const rows = entries.map((entry) => cutAt(entry, fixed) ?? []);
  const parts = fixed.slice(1).map((_, index): Part => {
    const contents = rows.flatMap((row) => row[index] ?? []);
    const literals = contents.filter(({ splices }) => splices.length === 0).map(({ text }) => text);
    const usual = keepsFirst ? literals[0] : mostCommon(literals, (text) => text);
    const model = literals.length === entries.length ? entries.find(({ text }) => text === usual) : undefined;
    return { contents, default: usual, type: model ? typeFor(model, literals, words) : namedType('text') };
  });
  return { fixed, parts };
}

/** The first item of the largest group. */
export function mostCommon<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item | undefined {
  return [...groupBy(items, keyOf).values()].sort((a, b) => b.length - a.length)[0]?.[0];
}

/** The fixed text around splices, as much of it as all entries have. */
function agreedTextsOf(entries: readonly Entry[]): readonly string[] {
  const spliced = entries.filter(({ splices }) => splices.length > 0).map(({ text }) => text.split(HOLE));
  const [first] = spliced;
  if (!first) return ['', ''];
  const isSeparated = !first.slice(1, -1).includes('');
  if (isSeparated && entries.every(({ text }) => text === first.join(HOLE))) return first;

  const ends = [first[0] ?? '', first.at(-1) ?? ''];
  const isAgreed =
    spliced.every((texts) => texts[0] === ends[0] && texts.at(-1) === ends[1]) &&
    // Inside `"…",`, a list of two names would have to be passed as `a","b`.
    entries.every((entry) =>
      cutAt(entry, ends)?.every(({ text }) => !(ends[0]?.includes('"') && text.includes('"'))),
    );
  return isAgreed ? ends : ['', ''];
}

/** The usual guess, unless it cannot spell one of the texts: a number with the default `5` never sends `5.0`. */
function typeFor(
  { xml, value, text: usual }: Entry,
  texts: readonly string[],
  words: readonly string[],
): ParameterType {
  const type = guessType(xml.text, value, value, words);
  const settings = definitionOf(type).settings?.(usual, type.options) ?? [];
  const check: Check = { helper: `_${type.name}`, settings, position: {} };
  const spellsAll = [...new Set(texts)].every((text) => literalFor({ type }, check, text) !== undefined);
  return spellsAll ? type : namedType('text');
}
