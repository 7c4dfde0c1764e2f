/** Slips that leave the XML well-formed: a tag without its "<", and a mark without one or both "{". */
import { isError, isOverLimit, problemAt, type Problem } from '../base/problems';
import type { Code } from '../base/rules';
import { countBefore } from '../base/sorted-spans';
import { insert, touches } from '../base/text';
import { blankOpaque } from '../xml/characters';
import { tagsInSoundText } from '../xml/slips/tags-in-text';
import type { XmlDocument } from '../xml/tree';
import { NAME } from './identifiers';
import type { Macro } from './model';

const HALF_OPENED_MARK = new RegExp(
  `(?<!\\{)\\{\\s*${NAME.source}\\s*(?:[.*:=][^{}<]{0,100000})?\\}\\}`,
  'g',
);

/** A sound mark is matched whole, so that its own "}}" is passed over. */
const MARK_OR_CLOSING = /\{\{[^{}]*\}\}|\}\}/g;
/** The end of a text, where that would be a mark with "{{" in front. */
const UNOPENED_MARK = new RegExp(
  `(?<![A-Za-z])${NAME.source}(?:\\s*[*:=][^{}]*|\\.(?:name|stem|stem\\.lower))?$`,
);
const LONGEST_UNOPENED_MARK = 1000;

/** A problem with a mark's type starts after the mark's name, so this much text before a problem is searched too. */
const LONGEST_HEAD = 80;

/** The problems that keep a declaration from being read. */
const BROKEN_MARK: readonly Code[] = [
  'bad-mark',
  'unclosed-mark',
  'unknown-type',
  'bad-choice',
  'mark-in-default',
  'misplaced-mark',
  'half-opened-mark',
  'tag-in-text',
];

/** The problems with the slips among them, and without those that only follow from a slip. */
export function withSlips(xml: XmlDocument, macros: readonly Macro[], found: readonly Problem[]): Problem[] {
  const problems = [...found];
  for (const slip of [
    ...tagsInSoundText(xml),
    ...macros.flatMap(halfOpenedMarks),
    ...macros.flatMap(unopenedMarks),
  ]) {
    const index = problems.findIndex(
      (problem) => touches(slip, problem.start) || (problem.start <= slip.start && slip.end <= problem.end),
    );
    const present = problems[index];
    if (!present) problems.push(slip);
    else problems[index] = isError(present) ? asError(slip, present.code) : slip;
  }
  return withoutLostDeclarations(xml.text, problems);
}

function halfOpenedMarks({ text, commands, values }: Macro): Problem[] {
  const problems: Problem[] = [];
  for (const { element } of commands) {
    const source = text.slice(element.start, element.end);
    if (source.search(HALF_OPENED_MARK) < 0) continue;
    for (const { 0: mark, index } of blankOpaque(source).matchAll(HALF_OPENED_MARK)) {
      const span = { start: element.start + index, end: element.start + index + mark.length };
      if (isOverLimit(problems)) return problems;
      const { marks = [] } = values[countBefore(values, span.start + 1) - 1] ?? {};
      if (marks.some(({ start, end }) => start < span.start && span.start < end)) continue;
      const message =
        'A mark starts with two braces, so this would be sent as text. If text is meant, write &#123; for the "{".';
      problems.push(
        problemAt(span, 'half-opened-mark', message, {
          title: 'Add the missing {',
          edits: [insert(span.start, '{')],
        }),
      );
    }
  }
  return problems;
}

function unopenedMarks({ text, commands, values }: Macro): Problem[] {
  const problems: Problem[] = [];
  for (const { element } of commands) {
    const source = text.slice(element.start, element.end);
    if (!source.includes('}}')) continue;
    let searchedEnd = 0;
    for (const { 0: match, index } of blankOpaque(source).matchAll(MARK_OR_CLOSING)) {
      const closing = element.start + index;
      if (match !== '}}' || closing < searchedEnd || isOverLimit(problems)) continue;
      const value = values[countBefore(values, closing + 1) - 1];
      // A selection's mark that has lost its braces is no value, but text before the children.
      const { start, end, marks } =
        value && closing < value.end
          ? value
          : { start: text.lastIndexOf('>', closing) + 1, end: text.indexOf('<', closing), marks: [] };
      searchedEnd = end;
      const from = marks.findLast((mark) => mark.start < closing)?.end ?? start;
      // Braces that are opened as text, as in JSON, are closed as text.
      const hasOwnBrace = /\{|&#(?:123|x7b);/i.test(text.slice(start, closing).replace(MARK_OR_CLOSING, ''));
      if (hasOwnBrace || closing - from > LONGEST_UNOPENED_MARK) continue;
      const mark = UNOPENED_MARK.exec(text.slice(from, closing));
      if (!mark) continue;
      const span = { start: from + mark.index, end: closing + '}}'.length };
      const message =
        'A mark starts with {{, so this would be sent as text. If text is meant, write &#125; for each "}".';
      problems.push(
        problemAt(span, 'half-opened-mark', message, {
          title: 'Add the missing {{',
          edits: [insert(span.start, '{{')],
        }),
      );
    }
  }
  return problems;
}

/** A broken declaration is one error. Its uses are not undeclared too, and must not be offered a declaration. */
function withoutLostDeclarations(text: string, problems: readonly Problem[]): Problem[] {
  const broken = problems.filter(({ code }) => BROKEN_MARK.includes(code));
  const causes = new Set<Problem>();
  const staying = problems.filter(({ code, start, end }) => {
    if (code !== 'undeclared-name') return true;
    const head = `${text.slice(start, end)}\\s*[^\\s.*}A-Za-z_]`;
    const [declaration, unopened] = [new RegExp(`\\{\\s*${head}`), new RegExp(`^${head}`)];
    const cause = broken.find(
      (each) =>
        declaration.test(text.slice(Math.max(0, each.start - LONGEST_HEAD), each.end + 1)) ||
        unopened.test(text.slice(each.start, each.end)),
    );
    if (cause) causes.add(cause);
    return !cause;
  });
  return staying.map((problem) =>
    causes.has(problem) && !isError(problem) ? asError(problem, 'bad-mark') : problem,
  );
}

function asError(problem: Problem, code: Code): Problem {
  return problemAt(problem, code, problem.message, ...problem.fixes);
}
