// Before:  <Size Value="5 mm/>    <Size Value="5 mm"/     <Modela.gda</Model>
// After:   <Size Value="5 mm"/>   <Size Value="5 mm"/>    <Model>a.gda</Model>
import { problemAt, type Problem } from '../../base/problems';
import { insert, type Span } from '../../base/text';
import { ATTRIBUTE, LONGEST_SEARCHED, putBack, TAG_NAME } from './syntax';

const OPENING_TAG = new RegExp(
  `^<(?<name>${TAG_NAME})(?<attributes>(?:${ATTRIBUTE})*)\\s*(?<slash>/?)>`,
  'u',
);
const ATTRIBUTES = new RegExp(ATTRIBUTE, 'gu');
const UNENDED_CLOSING_TAG = new RegExp(`^</(${TAG_NAME})\\s*$`, 'u');
const CLOSING_NAME = new RegExp(`</(${TAG_NAME})`, 'uy');
/** The places where a delimiter can stand: beside another one, before white space, or at the end. */
const BOUNDARY = /(?<=[="'/])|(?=["'/>]|\{\{)|(?<=\S)(?=\s|$)/g;
const UNQUOTED_VALUE = /(?<==)[^\s"'<>][^"'<>=]*?(?=\s*\/?>|\s+[^\s=]+=)/;

const DELIMITERS = ['"', "'", '=', '>', ' '];
const MOST_TRIED_PLACES = 200;

/** The broken tag, with the text after it up to the next tag. */
interface Stretch {
  readonly source: string;
  /** The name in the next tag, if that is a closing tag. */
  readonly closedNext: string | undefined;
}

interface Repair {
  readonly offset: number;
  readonly lost: string;
}

/** The delimiter whose return makes a sound tag of the one at `start`. */
export function slipInTag(text: string, start: number): Problem | undefined {
  const next = text.indexOf('<', start + 1);
  const end = next < 0 ? text.length : next;
  if (end - start > LONGEST_SEARCHED) return undefined;
  CLOSING_NAME.lastIndex = end;
  const stretch = {
    // The XML declaration is read as the tag <_xml …/>.
    source: text.slice(start, end).replace(/^<\?(.*)\?>/, '<_$1/>'),
    closedNext: CLOSING_NAME.exec(text)?.[1],
  };
  if (OPENING_TAG.test(stretch.source)) return undefined;
  const repair = endOfName(stretch) ?? likeliestRepair(stretch);
  return repair ? problemOf(repair, stretch.source, start) : unquotedValue(stretch, start);
}

/** Without its ">", a name runs into the text after it. Only the closing tag shows where the name ends. */
function endOfName({ source, closedNext }: Stretch): Repair | undefined {
  const closing = UNENDED_CLOSING_TAG.exec(source)?.[1];
  if (closing) return { offset: `</${closing}`.length, lost: '>' };
  const opening = `<${closedNext ?? ''}`;
  const isLeaf =
    closedNext && source.startsWith(opening) && !/^\s+\S+\s*=|>/.test(source.slice(opening.length));
  return isLeaf ? { offset: opening.length, lost: '>' } : undefined;
}

function likeliestRepair(stretch: Stretch): Repair | undefined {
  const { source } = stretch;
  let best: (Repair & { score: number }) | undefined;
  for (const { index: offset } of [...source.matchAll(BOUNDARY)].slice(0, MOST_TRIED_PLACES)) {
    for (const lost of DELIMITERS) {
      const score = scoreOf(source.slice(0, offset) + lost + source.slice(offset), stretch);
      if (score > (best?.score ?? 0)) best = { offset, lost, score };
    }
  }
  return best;
}

/** 0 if `repaired` is no sound tag. More attributes count most, and then the tag's end. */
function scoreOf(repaired: string, { closedNext }: Stretch): number {
  const tag = OPENING_TAG.exec(repaired);
  const { name = '', attributes = '', slash = '' } = tag?.groups ?? {};
  const after = repaired.slice(tag?.[0].length).trim();
  const mayHoldText = slash === '' && (closedNext === name || after.startsWith('{{'));
  if (!tag || (after !== '' && !mayHoldText) || /=\s*["']\S*\s*\/?>|^\/|\/>$/.test(after)) return 0;
  // In Value="5/> the quote can go before or after the "/", which is far likelier to be the tag's than the value's.
  const isEndSuitable = slash !== '' || !/\/["']$/.test(attributes);
  return 1 + 2 * (attributes.match(ATTRIBUTES)?.length ?? 0) + Number(isEndSuitable);
}

function problemOf({ offset, lost }: Repair, source: string, start: number): Problem {
  const fix = putBack(start + offset, lost);
  const before = source.slice(0, offset);
  const span = lastWordOf(before, start);
  if (lost === '>') return problemAt(span, 'malformed', 'This tag has lost the ">" at its end.', fix);
  if (lost === ' ') return problemAt(span, 'malformed', 'A space must stand between two attributes.', fix);
  if (lost === '=')
    return problemAt(span, 'malformed', 'An "=" must stand between a name and its value.', fix);
  const isOpening = /=\s*$/.test(before) && before.split(lost).length % 2 === 1;
  return isOpening
    ? problemAt(span, 'unquoted-value', 'This value has lost its opening quote.', fix)
    : problemAt(span, 'unclosed-value', 'This value has lost its closing quote.', fix);
}

function lastWordOf(before: string, start: number): Span {
  const word = /\S{1,40}$/.exec(before.slice(-40))?.[0] ?? '';
  return { start: start + before.length - word.length, end: start + before.length };
}

function unquotedValue(stretch: Stretch, start: number): Problem | undefined {
  const { source } = stretch;
  // Quoted values are blanked, since they may hold an "=" themselves.
  const value = UNQUOTED_VALUE.exec(
    source.replace(/"[^"]*"|'[^']*'/g, (quoted) => '"'.repeat(quoted.length)),
  );
  if (!value) return undefined;
  const span = { start: start + value.index, end: start + value.index + value[0].length };
  return problemAt(span, 'unquoted-value', 'An attribute value needs quotes, as in Value="…".', {
    title: 'Put the value in quotes',
    edits: [insert(span.start, '"'), insert(span.end, '"')],
  });
}
