/** Writes the call that takes the place of a command's XML. */
import { encloses, lineEndOf } from '../../base/text';
import { LINE_WIDTH } from '../../emit/code';
import { pythonLiteral, STEP } from '../../emit/python/syntax';
import { PYTHON } from '../../macro/identifiers';
import type { Literal } from '../../macro/types';
import { HOLE, splicesIn } from '../pieces';
import { indentAt, lineStartAt } from '../python/lines';
import { childOf, expressionOf, statementOf, type SyntaxNode } from '../python/tree';
import type { Script } from '../read';
import { fStringOf } from '../splices';
import type { Argument, Binding } from './bind';
import type { Content } from './cells';
import type { Site } from './sites';

/** `module` is what the script calls the library, and `removed` are the statements that go with the XML. */
export function callText(
  script: Script,
  site: Site,
  binding: Binding,
  module: string,
  removed: readonly SyntaxNode[],
): string {
  const { text } = script;
  const { name } = binding.macro;
  const assigned =
    site.form === 'assignment' ? `${childOf(expressionOf(site.target), 'left')?.text ?? ''} = ` : '';
  const opening = `${assigned}${module}.${site.form === 'send' ? PYTHON.sender(name) : PYTHON.builder(name)}(`;
  const passed = inEvaluationOrder(binding.arguments, site).map(({ parameter, content, literal }) => {
    const code = literal === undefined ? splicedCode(content, text) : literalIn(text, literal);
    return `${PYTHON.parameter(parameter.name, name)}=${code}`;
  });

  const comments = [...commentsLostWith(script, site, removed), ...xmlCommentsLostWith(text, site, binding)];
  const line = `${opening}${passed.join(', ')})`;
  const fits = site.target.start - lineStartAt(text, site.target.start) + line.length <= LINE_WIDTH;
  if (comments.length === 0 && (fits || passed.length === 0)) return line;
  const indent = indentAt(text, statementOf(site.target).start);
  const inner = indent + (indent.includes('\t') ? '\t' : STEP);
  const lines = [...comments, ...passed.map((argument) => `${argument},`)].map((each) => inner + each);
  return [opening, ...lines, `${indent})`].join(lineEndOf(text));
}

function literalIn(script: string, value: Literal): string {
  return spelledIn(script, pythonLiteral(value));
}

/** A character that the script does not hold already is escaped, since its encoding may have no room for it. */
export function spelledIn(script: string, code: string): string {
  return code.replace(/[^\0-\x7F]/gu, (character) => {
    if (script.includes(character)) return character;
    const digits = (character.codePointAt(0) ?? 0).toString(16);
    return digits.length > 4 ? `\\U${digits.padStart(8, '0')}` : `\\u${digits.padStart(4, '0')}`;
  });
}

/** Arguments whose evaluation can be observed trade places until they are in the script's order. */
function inEvaluationOrder(all: readonly Argument[], { shareable }: Site): Argument[] {
  const startOf = ({ content }: Argument): number | undefined =>
    content.splices.find((splice) => !shareable.has(splice))?.start;
  const ordered = all
    .filter((each) => startOf(each) !== undefined)
    .sort((a, b) => (startOf(a) ?? 0) - (startOf(b) ?? 0));
  return all.map((each) => (startOf(each) === undefined ? each : (ordered.shift() ?? each)));
}

/** One f-string where the script formatted all the values, and otherwise a sum. */
function splicedCode({ text, splices }: Content, script: string): string {
  const texts = text.split(HOLE);
  const fields = splices.flatMap(({ field }) => field ?? []);
  if (fields.length === splices.length) {
    const inside = texts.map(
      (each, index) => literalIn(script, each).slice(1, -1).replace(/[{}]/g, '$&$&') + (fields[index] ?? ''),
    );
    const fString = fStringOf(inside.join(''), fields);
    if (fString) return fString;
  }
  return texts
    .flatMap((each, index) => [each && literalIn(script, each), splices[index]?.code])
    .filter(Boolean)
    .join(' + ');
}

/** Comments between the pieces of the XML. They move into the call's parentheses. */
function commentsLostWith({ text, comments }: Script, site: Site, removed: readonly SyntaxNode[]): string[] {
  const splices = splicesIn(site.trace.pieces);
  return comments
    .filter((comment) => [site.target, ...removed].some((node) => encloses(node, comment)))
    .filter((comment) => !splices.some((splice) => encloses(splice, comment)))
    .map(({ start, end }) => text.slice(start, end));
}

/** The macro has the comments of only one of its commands. Those of the others become Python's. */
function xmlCommentsLostWith(script: string, { xml }: Site, { macro }: Binding): string[] {
  if (xml.comments.length === 0) return [];
  const onOneLine = (text: string): string => text.replace(/\s+/g, ' ').trim();
  const kept = onOneLine(macro.text.slice(macro.element.start, macro.element.end));
  return xml.comments
    .map(({ start, end }) => onOneLine(xml.text.slice(start, end)))
    .filter((comment) => !kept.includes(comment))
    .map((comment) => spelledIn(script, `# ${comment.slice('<!--'.length, -'-->'.length).trim()}`.trim()));
}
