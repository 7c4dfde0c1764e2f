/** Mistakes that leave the XML well-formed, and that SimLab would at best log as "Failed". */
import { nearest } from '../base/nearest';
import { isOverLimit, problemAt, type Fix, type Problem } from '../base/problems';
import { applyEdits, encloses, insert, replace, type Edit, type Span } from '../base/text';
import { blankOpaque } from '../xml/characters';
import { openingNameOf } from '../xml/tree';
import { repairOfDefault } from './default-repairs';
import { NAME } from './identifiers';
import { mistakeInList, UNKNOWN } from './list-mistakes';
import { closingBrace } from './mark-repairs';
import { canDeclare, type Macro, type Mark, type Value } from './model';
import { _quantity } from './runtime';
import { isSelectionMark } from './selections';
import { hasUuid } from './structure';
import { namedType, SELECTION_TYPES } from './types';
import { indexBeside, isSelectionPart, textOf } from './values';

const SINGLY_BRACED_MARK = new RegExp(`^\\{${NAME.source}(?::\\w+)?=[^{}]*\\}$`);
const SINGLY_BRACED_USE = new RegExp(`^\\{(${NAME.source})(?:\\*[\\d.]+)?\\}(?!\\})`);

export function findWarnings(macro: Macro, problems: Problem[]): void {
  const { element } = macro;
  const meant =
    macro.isBareCommand && !hasUuid(element) ? nearest(element.tag, ['Macro', 'Macros']) : undefined;
  if (meant) {
    const message = `<${element.tag}> would be sent to SimLab as a command. Did you mean <${meant}>?`;
    problems.push(problemAt(openingNameOf(element), 'mistyped-root', message));
  }
  for (const value of macro.values) {
    if (isOverLimit(problems)) return;
    const problem = warningIn(macro, value);
    if (problem && !isExplained(macro, value, problems)) problems.push(problem);
  }
  for (const note of macro.documentation?.parameters ?? []) {
    if (macro.parameters.has(note.name) || isOverLimit(problems)) continue;
    problems.push(
      problemAt(note, 'unknown-param', `This macro has no parameter "${note.name}" to document.`),
    );
  }
}

/** A problem in the value, or in a default that the value uses, says more than a warning about the value could. */
function isExplained({ parameters }: Macro, value: Value, problems: readonly Problem[]): boolean {
  const sources = [
    value,
    ...value.marks.flatMap(({ name }) => parameters.get(name)?.declaration.defaultSpan ?? []),
  ];
  return problems.some((problem) => sources.some((source) => encloses(source, problem)));
}

function warningIn(macro: Macro, value: Value): Problem | undefined {
  const [mark] = value.marks;
  if (isSelectionMark(macro, mark)) return otherChildren(mark);
  return (
    swallowedMark(macro, value) ??
    miscountedBraces(macro, value) ??
    singlyBracedUse(macro, value) ??
    textAfterNumber(macro, value) ??
    secondDollar(macro, value) ??
    mistypedDefault(macro, value) ??
    (value.attribute ? loneValue(macro, value) : badList(macro, value))
  );
}

function otherChildren(selection: Mark): Problem | undefined {
  const holder = selection.value.element;
  const other = holder.children.find(({ tag }) => tag !== 'Entities' && tag !== 'Group');
  if (!other) return undefined;
  const message = `An argument for "${selection.name}" replaces all that <${holder.tag}> holds, and so <${other.tag}> too. The mark usually belongs in the element around <Entities> or <Group>.`;
  return problemAt(selection, 'not-a-selection', message);
}

/** What the value holds when no argument is given. */
function presentText({ text, parameters }: Macro, value: Value): string {
  let result = '';
  let start = value.start;
  for (const mark of value.marks) {
    const recorded = mark.derivation ? undefined : parameters.get(mark.name)?.default;
    result += textOf(text, value, { start, end: mark.start }) + (recorded ?? UNKNOWN);
    start = mark.end;
  }
  return result + textOf(text, value, { start, end: value.end });
}

/** Where a fix can edit a value's recorded text: inside the mark, if one declaration is all of it. */
function editableSpan(value: Value): Span {
  const [mark] = value.marks;
  return (mark?.start === value.start && mark.end === value.end ? mark.defaultSpan : undefined) ?? value;
}

/** A fix for each match of `pattern` in the value's source, or none if it does not show there. */
function fixBy(macro: Macro, value: Value, title: string, pattern: RegExp, replacement: string): Fix[] {
  const span = editableSpan(value);
  const source = macro.text.slice(span.start, span.end);
  const fixed = source.replace(pattern, replacement);
  return fixed === source || source.includes('<') ? [] : [{ title, edits: [replace(span, fixed)] }];
}

/** `{{a=x}_{{b=1}}` is one mark by the grammar, but was surely meant as two. */
function swallowedMark({ text }: Macro, value: Value): Problem | undefined {
  for (const mark of value.marks) {
    if (!blankOpaque(text.slice(mark.nameSpan.end, mark.end)).includes('{{')) continue;
    const message = `The default of "${mark.name}" runs on over a "{{". Close the mark with }} before it, or write &#123; for a literal brace.`;
    const brace = closingBrace(text.slice(mark.start, text.indexOf('{{', mark.nameSpan.end)), mark.start);
    return problemAt(mark, 'mark-in-default', message, ...(brace ? [brace] : []));
  }
  return undefined;
}

/** A value that is only `{a=1}` or `{{a=1}}}`. In a longer value, a lone brace may be meant. */
function miscountedBraces({ text }: Macro, value: Value): Problem | undefined {
  const { start, end, marks } = value;
  if (text[start] !== '{' || text[end - 1] !== '}') return undefined;
  const message =
    'A mark has two braces on each side, and any other brace is sent. If that is meant, write &#125; for the last "}".';
  const warn = (title: string, ...edits: Edit[]): Problem =>
    problemAt(value, 'half-opened-mark', message, { title, edits });
  if (marks.length === 1 && marks[0]?.start === start && marks[0].end === end - 1)
    return warn('Remove the extra }', replace({ start: end - 1, end }, ''));
  return SINGLY_BRACED_MARK.test(text.slice(start, end))
    ? warn('Double the braces', insert(start, '{'), insert(end, '}'))
    : undefined;
}

/** `{size}` or `{size*2} mm`, where the macro has that parameter. */
function singlyBracedUse({ text, parameters }: Macro, { start, end }: Value): Problem | undefined {
  const [use, name = ''] = (text[start] === '{' && SINGLY_BRACED_USE.exec(text.slice(start, end))) || [];
  if (use === undefined || !parameters.has(name)) return undefined;
  const span = { start, end: start + use.length };
  const message = `A mark has two braces on each side, so this would be sent as text, and not as the value of "${name}". If text is meant, write &#123; for the "{".`;
  return problemAt(span, 'half-opened-mark', message, {
    title: 'Double the braces',
    edits: [insert(span.start, '{'), insert(span.end, '}')],
  });
}

/** `{{size=4 mm}} mm` sends the unit twice, and `{{size}}*2` sends "4 mm*2". */
function textAfterNumber(macro: Macro, value: Value): Problem | undefined {
  const [mark, second] = value.marks;
  if (mark?.start !== value.start || mark.end === value.end || second) return undefined;
  const { type, default: recorded = '' } = macro.parameters.get(mark.name) ?? {};
  const unit = type?.name === 'number' ? _quantity(recorded)?.unit : undefined;
  const span = { start: mark.end, end: value.end };
  const rest = macro.text.slice(span.start, span.end).trim();
  if (!unit || (rest !== unit && !/^[*/] *[\d.]+$/.test(rest))) return undefined;
  if (rest === unit) {
    const message = `"${mark.name}" brings its own unit, so ${unit} would be sent twice.`;
    return problemAt(span, 'text-after-number', message, {
      title: `Remove the second ${unit}`,
      edits: [replace(span, '')],
    });
  }
  const message = `This is sent as text, after the number and its unit. To scale the number, put a factor inside the mark, as in {{${mark.name}*2}}.`;
  return problemAt(span, 'text-after-number', message);
}

function secondDollar(macro: Macro, value: Value): Problem | undefined {
  if (value.marks.length === 0 && macro.text[value.start] !== '$' && macro.text[value.start] !== '<')
    return undefined;
  const present = presentText(macro, value);
  if (!present.startsWith('$') || !present.includes('$', 1)) return undefined;
  const message = 'In an expression the "$" stands once, at the start: write $A+B, not $A+$B.';
  const isPlain = value.marks.length === 0 || editableSpan(value) !== value;
  const fixes = isPlain ? fixBy(macro, value, 'Remove the extra "$"', /(?<!^)\$/g, '') : [];
  return problemAt(value, 'second-dollar', message, ...fixes);
}

/** A mark that states no type takes it from its default, so a slip in the default changes the type. */
function mistypedDefault({ text, parameters }: Macro, value: Value): Problem | undefined {
  for (const mark of value.marks) {
    const { type, default: recorded = '' } = parameters.get(mark.name) ?? {};
    if (mark.statedType || !mark.defaultSpan) continue;
    if (type?.name === 'numbers' && /^[+-]?\d+,\d+ +[^\d\s,][^,]*$/.test(recorded)) {
      const fix = repairOfDefault(text, mark, namedType('number'), recorded);
      const message = `The comma makes "${mark.name}" a list of two numbers. Write one number with a decimal point, as in 4.5 mm. For a list, write ${mark.name}:numbers.`;
      return problemAt(mark.defaultSpan, 'mistyped-default', message, ...(fix ? [fix] : []));
    }
    // Only one quote or one comma may be missing, since any text can hold a quote. "Pin" alone may be meant so.
    const isLikeList = type?.name === 'text' && (recorded.endsWith(',') || recorded.includes('","'));
    const rest = isLikeList ? recorded.replace(/"[^",]+",/g, '') : '';
    if (/^(?:"[^",]+[",]|[^",]+",)$/.test(rest) && !isSelectionPart(value)) {
      const fix = repairOfDefault(text, mark, namedType('names'), recorded);
      const message = `This list of names has lost a quote or a comma, which makes "${mark.name}" a text. If text is meant, write ${mark.name}:text.`;
      return problemAt(mark.defaultSpan, 'mistyped-default', message, ...(fix ? [fix] : []));
    }
  }
  return undefined;
}

function badList(macro: Macro, value: Value): Problem | undefined {
  const { tag } = value.element;
  const type = SELECTION_TYPES.get(tag);
  if (type === undefined) return undefined;
  const present = presentText(macro, value).trim();
  if (present === '' || present.startsWith('$')) return undefined;

  if (tag === 'Model') {
    if (!/^".*",?$/.test(present)) return undefined;
    const fixes = fixBy(macro, value, 'Remove the quotes', /^(\s*)"(.*)",?(\s*)$/, '$1$2$3');
    return problemAt(value, 'quoted-model', 'A model name takes no quotes.', ...fixes);
  }
  const mistake = mistakeInList(tag, type === 'names' ? type : 'ids', present);
  if (!mistake) return undefined;
  const span = editableSpan(value);
  const source = macro.text.slice(span.start, span.end);
  const start = span.start + source.length - source.trimStart().length;
  const mended = mistake.mend(source.trim());
  const edit = mended.startsWith(source.trim())
    ? insert(start + source.trim().length, mended.slice(source.trim().length))
    : replace({ start, end: start + source.trim().length }, mended);
  const fixes =
    edit.start === edit.end || canRewrite(macro, value) ? [{ title: mistake.fixTitle, edits: [edit] }] : [];
  return problemAt(value, mistake.code, mistake.message, ...fixes);
}

/** A mark may give quotes and commas of its own, unless it is in quotes, or is all that the list has beside one quote. */
function canRewrite({ text, parameters }: Macro, value: Value): boolean {
  if (/<|&(?:quot|apos|#)/.test(text.slice(value.start, value.end))) return false;
  if (editableSpan(value) !== value) return true;
  // Mending must not reach into a mark.
  const separator = SELECTION_TYPES.get(value.element.tag) === 'ids' ? /[\s,;]/ : /[",]/;
  if (value.marks.some((mark) => separator.test(text.slice(mark.start, mark.end)))) return false;
  // A mark whose present text is known, and holds no quote or comma, is like any other letters of a name.
  const standIns = value.marks.map((mark) => {
    const isPlain = /^[^",]+$/.test(parameters.get(mark.name)?.default ?? '');
    return replace({ start: mark.start - value.start, end: mark.end - value.start }, isPlain ? 'x' : UNKNOWN);
  });
  const outline = applyEdits(text.slice(value.start, value.end), standIns).trim();
  return /^(?:"\0|\0"),?$/.test(outline) || !outline.replaceAll('"\0"', '').includes(UNKNOWN);
}

/** Its quick fix needs a proposed name, so it is a code action of its own. */
function loneValue(macro: Macro, value: Value): Problem | undefined {
  const index = value.marks.length > 0 && canDeclare(value) ? indexBeside(value) : undefined;
  if (!index || macro.text.slice(index.start, index.end).includes('{{')) return undefined;
  const message = `${index.name} gives the position of this value in a drop-down list, and is not marked. Mark it too, so that they can change together.`;
  return problemAt(value, 'unmarked-index', message);
}
