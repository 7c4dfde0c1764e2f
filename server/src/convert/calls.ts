/** Writes the call that takes the place of a command's XML. */
import { memoize } from '../base/collections';
import { certain } from '../base/invariant';
import { lineEndOf } from '../base/text';
import { fillLines, LINE_WIDTH } from '../emit/code';
import { STEP } from '../emit/python/syntax';
import { PYTHON } from '../macro/identifiers';
import { indentAt, lineStartAt } from '../script/python/lines';
import { childOf, expressionOf, statementOf } from '../script/python/tree';
import type { Script } from '../script/read';
import type { Convertible } from './convertible';
import type { Fit, PassedArgument } from './fit';

/** `module` is what the script calls the library. `comments` go inside the parentheses. */
export function callText(
  script: Script,
  call: Convertible,
  fit: Fit,
  module: string,
  comments: readonly string[],
): string {
  const { text } = script;
  const { form, target } = call;
  const { name } = fit.macro;
  const variable =
    form === 'assigned builder' ? certain(childOf(expressionOf(target), 'left'), 'a variable') : undefined;
  const callee = form === 'send' || form === 'else' ? PYTHON.sender(name) : PYTHON.builder(name);
  const opening = `${variable ? `${variable.text} = ` : ''}${module}.${callee}(`;
  const passed = inEvaluationOrder(fit.arguments, call).map(
    ({ parameter, code }) => `${PYTHON.parameter(parameter.name, name)}=${code}`,
  );

  const outer = indentAt(text, statementOf(target).start);
  const step = outer.includes('\t') ? '\t' : STEP;
  const indent =
    form === 'else' ? indentAt(text, certain(childOf(target, 'consequence'), 'a block').start) : outer;
  const line = `${opening}${passed.join(', ')})`;
  const column = form === 'else' ? indent.length : target.start - lineStartAt(text, target.start);
  const notes = [...comments, ...xmlCommentsLostWith(call, fit)];
  const inner = indent + step;
  const lines =
    notes.length === 0 && (column + line.length <= LINE_WIDTH || passed.length === 0)
      ? [line]
      : [
          opening,
          ...notes.map((note) => inner + note),
          ...passed.flatMap((each) => argumentLines(each, inner, step)),
          `${indent})`,
        ];
  const placed =
    form === 'else'
      ? [
          '',
          `${outer}else:`,
          ...lines.map((each, index) => (index > 0 ? '' : indent === outer ? inner : indent) + each),
        ]
      : lines;
  return spelledIn(script, placed.join(lineEndOf(text)));
}

const charactersIn = memoize(({ text }: Script) => new Set(text.match(/[^\0-\x7F]/gu)));

/** A character that the script does not hold already is escaped, since its encoding may have no room for it. */
export function spelledIn(script: Script, code: string): string {
  return code.replace(/[^\0-\x7F]/gu, (character) => {
    if (charactersIn(script).has(character)) return character;
    const digits = certain(character.codePointAt(0), 'a code point').toString(16);
    return digits.length > 4 ? `\\U${digits.padStart(8, '0')}` : `\\u${digits.padStart(4, '0')}`;
  });
}

/** A long list of ids fills lines of its own. */
function argumentLines(argument: string, indent: string, step: string): string[] {
  const [, keyword, ids] = /^(\w+=)\[([\d, ]+)\]$/.exec(argument) ?? [];
  if (!keyword || !ids || indent.length + argument.length < LINE_WIDTH) return [`${indent}${argument},`];
  return [`${indent}${keyword}[`, ...fillLines(ids.split(', '), indent + step).split('\n'), `${indent}],`];
}

/** In the order of the parameters, except that arguments such as `ids.pop()` keep the order that the script gave them. */
function inEvaluationOrder(all: readonly PassedArgument[], { evaluation }: Convertible): PassedArgument[] {
  const turns = all.map((argument) => ({
    argument,
    start: evaluation.inTurn(argument.content.splices)[0]?.start,
  }));
  const ordered = turns
    .flatMap(({ argument, start }) => (start === undefined ? [] : { argument, start }))
    .sort((a, b) => a.start - b.start);
  return turns.map(({ argument, start }) =>
    start === undefined ? argument : certain(ordered.shift(), 'an argument').argument,
  );
}

/** A macro keeps the XML comments of the command that it was made of. Any other command's become Python comments. */
function xmlCommentsLostWith({ xml }: Convertible, { macro }: Fit): string[] {
  if (xml.comments.length === 0) return [];
  const onOneLine = (text: string): string => text.replace(/\s+/g, ' ').trim();
  const kept = onOneLine(macro.text.slice(macro.element.start, macro.element.end));
  return xml.comments
    .map(({ start, end }) => onOneLine(xml.text.slice(start, end)))
    .filter((comment) => !kept.includes(comment))
    .map((comment) => `# ${comment.slice('<!--'.length, -'-->'.length).trim()}`.trim());
}
