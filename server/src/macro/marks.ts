/** Reads the marks in one value. */
import { nearest } from '../base/nearest';
import { isOverLimit, problemAt, type Fix, type Problem } from '../base/problems';
import { insert, replace, shorten, type Span } from '../base/text';
import { blankOpaque, decode } from '../xml/characters';
import { NAME } from './identifiers';
import { afterName, closingBrace } from './mark-repairs';
import { isPathPart, type Mark, type Value } from './model';
import { definitionOf, namedType, TYPE_WORDS, type ParameterType } from './types';

const HEAD = new RegExp(`^\\{\\{(\\s*)(${NAME.source})\\s*`);
const FACTOR = /^\*\s*([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?)\s*$/;

export function readMarks(text: string, value: Value, problems: Problem[]): Mark[] {
  const source = blankOpaque(text.slice(value.start, value.end));
  const marks: Mark[] = [];
  let open = source.indexOf('{{');
  while (open >= 0 && !isOverLimit(problems)) {
    const close = source.indexOf('}}', open + 2);
    if (close < 0) {
      problems.push(unclosedMark(source.slice(open).trimEnd(), value.start + open));
      break;
    }
    const read = readMark(
      source.slice(open, close),
      { start: value.start + open, end: value.start + close + 2 },
      value,
    );
    if ('severity' in read) problems.push(read);
    else marks.push(read);
    open = source.indexOf('{{', close + 2);
  }
  // An array that has grown keeps spare room, and a copy has none.
  return marks.slice();
}

/** `source` is the mark without its closing braces. */
function readMark(source: string, span: Span, value: Value): Mark | Problem {
  const [head, space = '', name = ''] = HEAD.exec(source) ?? [];
  if (head === undefined) {
    return badMark(
      span,
      'A mark starts with a name, as in {{size=5 mm}}: an ASCII letter, then letters, digits or "_".',
    );
  }
  const nameStart = span.start + 2 + space.length;
  const nameEnd = nameStart + name.length;
  const equals = source.indexOf('=');
  const middle = source.slice(head.length, equals < 0 ? undefined : equals);
  const mark = {
    start: span.start,
    end: span.end,
    value,
    name,
    nameSpan: { start: nameStart, end: nameEnd },
    derivation: undefined,
    statedType: undefined,
    defaultSpan: equals < 0 ? undefined : { start: span.start + equals + 1, end: span.end - 2 },
  };
  if (middle === '') return mark;
  const repairs = (): Fix[] => afterName(name, source.slice(nameEnd - span.start), nameEnd);
  if (middle.startsWith('*')) {
    const factor = FACTOR.exec(source.slice(head.length))?.[1];
    if (factor !== undefined && Number.isFinite(Number(factor))) return { ...mark, derivation: `*${factor}` };
    return badMark(span, `Only a plain number can follow "*", as in {{${name}*1.5}}.`, repairs());
  }
  if (middle.startsWith('.')) {
    const derivation = source.slice(head.length).trimEnd();
    if (isPathPart(derivation)) return { ...mark, derivation };
    return badMark(
      span,
      `The parts of a path are {{${name}.name}}, {{${name}.stem}} and {{${name}.stem.lower}}.`,
      repairs(),
    );
  }
  if (!middle.startsWith(':')) {
    return badMark(
      span,
      `After the name "${name}", write =default, :type, *factor, .stem or }}. A name holds only ASCII letters, digits and "_".`,
      repairs(),
    );
  }
  const typeStart = span.start + head.length + 1;
  const statedType = readType(
    middle.slice(1),
    { start: typeStart, end: typeStart + middle.length - 1 },
    value,
  );
  return 'severity' in statedType ? statedType : { ...mark, statedType };
}

function readType(source: string, span: Span, value: Value): ParameterType | Problem {
  if (source.includes('|')) {
    const options = source.split('|').map((option) => decode(option.trim(), value.place));
    if (/[{}\0]/.test(source))
      return problemAt(span, 'bad-choice', 'An option cannot hold braces, comments or CDATA.');
    if (options.includes(''))
      return problemAt(span, 'bad-choice', 'A choice has an empty option. Remove the extra "|".');
    return { name: 'choice', options: [...new Set(options)] };
  }
  const word = source.trim();
  const name = TYPE_WORDS.find((candidate) => candidate === word);
  if (name) return namedType(name);
  const meant =
    TYPE_WORDS.find((each) => definitionOf(namedType(each)).synonyms?.includes(word.toLowerCase())) ??
    nearest(word, TYPE_WORDS);
  // As in {{faces:ids4,}}.
  const glued = TYPE_WORDS.find((each) => word.startsWith(each) && /[^a-z]/.test(word.charAt(each.length)));
  const fix =
    (source.includes('{{') ? closingBrace(source, span.start) : undefined) ??
    (glued && {
      title: 'Add the missing =',
      edits: [insert(span.start + source.indexOf(glued) + glued.length, '=')],
    }) ??
    (meant && { title: `Change to ${meant}`, edits: [replace(span, meant)] });
  return problemAt(
    span,
    'unknown-type',
    `"${shorten(word)}" is not a type. Use ${TYPE_WORDS.join(', ')}, or options such as Tri3|Tri6.`,
    ...(fix ? [fix] : []),
  );
}

/** Keeping the braces as text is offered only where nothing shows that a mark was meant. */
function badMark(span: Span, message: string, repairs: readonly Fix[] = []): Problem {
  const fixes = repairs.length > 0 ? repairs : [keepAsText(span)];
  return problemAt(span, 'bad-mark', `${message} For a literal brace, write &#123;.`, ...fixes);
}

function unclosedMark(source: string, start: number): Problem {
  const span = { start, end: start + source.length };
  const brace = closingBrace(source, start);
  if (brace)
    return problemAt(span, 'unclosed-mark', 'A mark ends with two braces, and this one has one.', brace);
  const message =
    'This mark is never closed. Add }} before the end of the value, or write &#123; for a literal brace.';
  return problemAt(
    span,
    'unclosed-mark',
    message,
    { title: 'Close the mark', edits: [insert(span.end, '}}')] },
    keepAsText(span),
  );
}

function keepAsText({ start }: Span): Fix {
  return { title: 'Keep the braces as text', edits: [replace({ start, end: start + 2 }, '&#123;&#123;')] };
}
