/** Tells where in a command each splice stands. It needs no parse, since a spliced tag would prevent one. */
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
