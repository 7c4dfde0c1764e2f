/** Just enough colouring to read by. A page cannot use the editor's grammars. */
import type { Language, Stretch } from '../../../../server/src/protocol/form';

export type Syntax = Language | 'xml';

/** A stretch, cut into runs of one colour. A run with no `token` has the text's own. */
export interface Coloured {
  readonly stretch: Stretch;
  readonly runs: readonly { readonly text: string; readonly token?: string }[];
}

const QUOTED = String.raw`"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'`;
const NUMBER = String.raw`(?<number>\b\d[\d.]*(?:e[+-]?\d+)?)`;

/** Each group is named after the token that it matches. */
const GRAMMARS: Record<Syntax, RegExp> = {
  xml: /(?<comment><!--[^]*?-->)|(?<keyword><\/?[^\s<>/!]+|\/?>)|(?<name>(?<=\s)[^\s<>="']+(?==["']))|(?<string>(?<==)(?:"[^"<]*"|'[^'<]*'))/g,
  python: new RegExp(
    String.raw`(?<comment>#.*)|(?<string>f?"""(?:\\[^]|[^\\])*?"""|${QUOTED})|${NUMBER}|(?<keyword>\b(?:def|else|if|import|return|False|None|True)\b)`,
    'g',
  ),
  typescript: new RegExp(
    String.raw`(?<comment>/\*[^]*?\*/|//.*)|(?<string>\x60(?:\\[^]|[^\\\x60])*\x60|${QUOTED})|${NUMBER}|(?<keyword>\b(?:as|const|export|false|for|from|function|import|interface|of|readonly|return|true|type|void)\b)`,
    'g',
  ),
};

/** A token can span stretches: an attribute's quotes are plain where its value is changed. */
export function colour(stretches: readonly Stretch[], syntax: Syntax): Coloured[] {
  const whole = stretches
    .map(({ kind, text }) => (kind === 'remark' ? ' '.repeat(text.length) : text))
    .join('');
  const tokenAt = new Array<string | undefined>(whole.length);
  for (const { 0: text, index, groups = {} } of whole.matchAll(GRAMMARS[syntax])) {
    const token = Object.keys(groups).find((name) => groups[name] === text);
    tokenAt.fill(token, index, index + text.length);
  }

  let offset = 0;
  return stretches.map((stretch) => {
    if (stretch.kind === 'remark') tokenAt.fill(undefined, offset, offset + stretch.text.length);
    const runs = runsOf(stretch.text, tokenAt.slice(offset, offset + stretch.text.length));
    offset += stretch.text.length;
    return { stretch, runs };
  });
}

function runsOf(text: string, tokenAt: readonly (string | undefined)[]): Coloured['runs'] {
  const runs: Coloured['runs'][number][] = [];
  let start = 0;
  for (let end = 1; end <= text.length; end++) {
    if (end < text.length && tokenAt[end] === tokenAt[start]) continue;
    runs.push({ text: text.slice(start, end), token: tokenAt[start] });
    start = end;
  }
  return runs;
}
