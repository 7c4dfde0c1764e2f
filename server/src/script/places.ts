/** Tells where in a command each splice stands. It needs no parse, since a spliced tag would prevent one. */
import { countBefore } from '../base/sorted-spans';
import { OPAQUE } from '../xml/characters';
import { HOLE } from './pieces';

export type SplicePlace =
  /** Inside an attribute's quotes. */
  | 'attribute'
  /** Between an opening and a closing tag. */
  | 'text'
  /** After an attribute's `=`, with no quotes. */
  | 'unquoted'
  /** In a comment or a CDATA section. */
  | 'opaque'
  /** Anywhere else, so it holds tags or attributes. */
  | 'structure';

const TAG_OR_OPAQUE = new RegExp(`(${OPAQUE.source}|<(?:[^<>"']|"[^"<]*"|'[^'<]*'|["'])*>?)`);
/** A value that has lost its closing quote runs to the end of its tag. */
const VALUE_OR_HOLE = new RegExp(`"[^"]*"?|'[^']*'?|(?:=\\s*)?${HOLE}`, 'g');

/** One place for each hole of the text, in order. */
export function placesIn(xml: string): SplicePlace[] {
  if (!xml.includes(HOLE)) return [];
  const tokens = xml.split(TAG_OR_OPAQUE);
  return tokens.flatMap((token, index) => {
    const all = (place: SplicePlace, text = token): SplicePlace[] =>
      text
        .split(HOLE)
        .slice(1)
        .map(() => place);
    if (index % 2 === 0) {
      const isLeaf =
        /^<[^/!?][^]*(?<!\/)>$/.test(tokens[index - 1] ?? '') && tokens[index + 1]?.startsWith('</');
      return all(isLeaf ? 'text' : 'structure');
    }
    if (/^<[!?]/.test(token)) return all('opaque');
    return [...token.matchAll(VALUE_OR_HOLE)].flatMap(([match]) => {
      if (match === HOLE) return ['structure' as const];
      return all(match.startsWith('=') ? 'unquoted' : 'attribute', match);
    });
  });
}

/** An element without children that has lost one character of its tags. */
const BROKEN_LEAF = new RegExp(
  [
    String.raw`<(\w+)\b(?!\s)[^<>]*</\1>`, // <Model…</Model>
    String.raw`<(\w+)>[^<>]*/\2>`, // <Model>…/Model>
    String.raw`(?<![</\w])(\w+)>[^<>]*</\3>`, // Model>…</Model>
    String.raw`<(\w+)>[^<>]*<\4>(?![^<]*</\4>)`, // <Model>…<Model>
    String.raw`(?<=^|>)\s*\w+(?:\s+[\w.-]+="[^"<]*")+\s*/?>`, // Size Value="…"/>
  ].join('|'),
  'g',
);

/**
 * The splice in a broken element seems to stand among tags, and to bring whatever is missing. This empties each such
 * element whose splices are plain text. `isPlain` takes the index of a hole.
 */
export function withoutBrokenLeaves(xml: string, isPlain: (index: number) => boolean): string {
  const holes = Array.from(xml.matchAll(new RegExp(HOLE, 'g')), ({ index }) => ({
    start: index,
    end: index + 1,
  }));
  return xml.replace(BROKEN_LEAF, (leaf: string, _1, _2, _3, _4, offset: number) => {
    const first = countBefore(holes, offset);
    const own = Array.from(
      { length: countBefore(holes, offset + leaf.length) - first },
      (_, index) => first + index,
    );
    return own.length > 0 && own.every(isPlain) ? '<_/>' : leaf;
  });
}
