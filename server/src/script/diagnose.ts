/** The diagnostics of macro files, for the commands in a script and at their places in it. */
import { limitProblems, type Problem } from '../base/problems';
import type { Span } from '../base/text';
import { analyze } from '../macro/analyze';
import { pathEscapesIn } from './path-escapes';
import { HOLE, joinedText, Obstacle, sourceSpanOf, splicesIn, type Piece } from './pieces';
import { placesIn } from './places';
import type { Script } from './read';

/** The warnings take a required parameter for text that they know nothing about, which is what a splice is. */
const UNKNOWN = '{{spliced:text}}';

/** These are about marks, and a script has none. */
const ABOUT_MARKS = /^(?:unmarked-index|misplaced-mark|bad-mark)$/;
/** These stand whatever tags a splice may bring. */
const LOCAL = /^(?:bare-ampersand|invalid-character|duplicate-attribute|.*-(?:comma|dollar|model|name))$/;
const BRINGS_QUOTES = /quoteattr\(|repr\(|!r|%r/;

/** Where the advice for a macro file would mislead in a script. */
const REWORDED = new Map([['several-roots', 'A command has one root element. Send each command by itself.']]);

export function diagnose({ sends, text }: Script): Problem[] {
  const problems = sends.flatMap(({ trace }) => {
    if (trace instanceof Obstacle) return [];
    const escapes = pathEscapesIn(trace.pieces, text);
    const others = problemsIn(trace.pieces).filter(({ start }) =>
      escapes.every((each) => each.start !== start),
    );
    return [...escapes, ...others];
  });
  // A variable that is sent twice is still one mistake.
  return limitProblems([...new Map(problems.map((each) => [`${each.start} ${each.code}`, each])).values()]);
}

function problemsIn(pieces: readonly Piece[]): Problem[] {
  const xml = joinedText(pieces);
  const splices = splicesIn(pieces);
  const hidesStructure = placesIn(xml).some(
    (place, index) =>
      place === 'structure' || (place === 'unquoted' && BRINGS_QUOTES.test(splices[index]?.code ?? '')),
  );
  const text = xml.replace(/[{}]/g, '_').replaceAll(HOLE, UNKNOWN);
  const offsetInXml = (offset: number): number => {
    const before = [...text.matchAll(/\{\{/g)].filter(({ index }) => index < offset);
    return before.reduce(
      (shifted, { index }) => shifted - Math.min(offset - index, UNKNOWN.length) + 1,
      offset,
    );
  };
  const place = ({ start, end }: Span): Span =>
    sourceSpanOf(pieces, { start: offsetInXml(start), end: offsetInXml(end) });
  return analyze(text)
    .problems.filter(({ code }) => (hidesStructure ? LOCAL.test(code) : !ABOUT_MARKS.test(code)))
    .map((problem) => ({
      ...problem,
      ...place(problem),
      message: REWORDED.get(problem.code) ?? problem.message,
      fixes: [],
    }));
}
