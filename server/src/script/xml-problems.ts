/** Analyses one text of a command as a macro file, with a stand-in for each splice. */
import { certain } from '../base/invariant';
import type { Problem } from '../base/problems';
import type { Code } from '../base/rules';
import { countBefore } from '../base/sorted-spans';
import type { Span } from '../base/text';
import { analyze } from '../macro/analyze';
import { HOLE, joinedText, splicesIn, type Piece } from './pieces';
import { placesIn, withoutBrokenLeaves } from './places';
import type { Script } from './read';
import { mayBringQuotes, mayBringTags } from './unknown-text';

/** A spliced value is analysed as this required parameter, so that no warning assumes anything about its text. */
const ANY_VALUE = '{{spliced:text}}';
/** An element such as `<{kind}>4,7,</{kind}>`, which is whole whatever its name is. */
const SPLICED_LEAF = new RegExp(`<${HOLE}>([^<]*)</${HOLE}>`, 'g');

/** These are about marks, and a script has none. */
const ABOUT_MARKS: readonly Code[] = ['unmarked-index', 'misplaced-mark', 'bad-mark'];
/** These judge how a value is written. */
export const ABOUT_VALUES: readonly Code[] = [
  'missing-comma',
  'doubled-comma',
  'unquoted-name',
  'quoted-twice',
  'bracketed-list',
  'quoted-model',
  'second-dollar',
];
/** These are mistakes even where a splice may bring tags that we cannot see. */
export const LOCAL: readonly Code[] = [
  ...ABOUT_VALUES,
  'bare-ampersand',
  'invalid-character',
  'duplicate-attribute',
];

/** The spans and edits that come back are in the joined text of the pieces. */
export function xmlProblemsIn(pieces: readonly Piece[], script: Script): Problem[] {
  const xml = joinedText(pieces);
  const [splices, places] = [splicesIn(pieces), placesIn(xml)];
  const isPlain = (index: number): boolean =>
    !mayBringTags(certain(splices[index], 'the splice of a hole'), script);
  const hidesStructure = placesIn(
    withoutBrokenLeaves(xml, isPlain).replace(SPLICED_LEAF, '<_>$1</_>'),
  ).includes('structure');

  const standIns: (Span & { readonly offsetInXml: number })[] = [];
  // A script's own braces must not be read as marks, so `_` takes their place.
  const text = xml.replace(/[{}]/g, '_').replaceAll(HOLE, (_, offset: number) => {
    const [splice, place, last] = [splices[standIns.length], places[standIns.length], standIns.at(-1)];
    let standIn = ANY_VALUE;
    if (place === 'unquoted' && splice && mayBringQuotes(splice, script)) standIn = `"${ANY_VALUE}"`;
    else if (place === 'structure') standIn = /[</]/.test(xml.charAt(offset - 1)) ? '_' : ' ';
    const start = last ? last.end + offset - last.offsetInXml - 1 : offset;
    standIns.push({ start, end: start + standIn.length, offsetInXml: offset });
    return standIn;
  });
  const offsetInXml = (offset: number): number => {
    const last = standIns[countBefore(standIns, offset) - 1];
    return last ? last.offsetInXml + 1 + Math.max(0, offset - last.end) : offset;
  };
  const inXml = ({ start, end }: Span): Span => ({ start: offsetInXml(start), end: offsetInXml(end) });
  /** A fix for text with braces is dropped, because it would write the `_` that stood in for them. */
  const hasBraces = (span: Span): boolean => /[{}]/.test(xml.slice(span.start, span.end));

  return analyze(text)
    .problems.filter(({ code }) => (hidesStructure ? LOCAL.includes(code) : !ABOUT_MARKS.includes(code)))
    .map((problem) => ({
      ...problem,
      ...inXml(problem),
      fixes: problem.fixes
        .map(({ title, edits }) => ({
          title,
          edits: edits.map((edit) => ({ ...inXml(edit), text: edit.text.replaceAll(ANY_VALUE, HOLE) })),
        }))
        .filter(({ edits }) => !edits.some(hasBraces)),
    }));
}
