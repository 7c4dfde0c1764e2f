/** The edits that remove marks. None of them changes what a call without arguments sends. */
import { groupBy } from '../base/collections';
import { editedSlice, encloses, replace, type Edit, type Span } from '../base/text';
import { replaceOutsideOpaque } from '../xml/characters';
import { contentOf } from '../xml/tree';
import { recordedSourceOf } from './arguments';
import { declarationText } from './mark-text';
import {
  canTakeDeclaration,
  fillsValue,
  isDeclaration,
  precedesChildren,
  type Macro,
  type Mark,
  type Parameter,
} from './model';
import { childrenSpanOf, NOTHING_SELECTED } from './selections';

/** Puts back the text of these marks. A declaration moves to a use that stays. */
export function unmark(macro: Macro, marks: readonly Mark[]): Edit[] {
  const edits: Edit[] = [];
  const selections: [Parameter, Mark[]][] = [];
  for (const [parameter, leaving] of groupBy(marks, (mark) => macro.parameters.get(mark.name))) {
    if (parameter?.type.name === 'selection') selections.push([parameter, leaving]);
    else for (const edit of unmarkValues(macro, parameter, leaving)) edits.push(edit);
  }
  // Selections come last, because they copy their children, in which the other edits may fall.
  return [
    ...edits,
    ...selections.flatMap(([parameter, leaving]) => unmarkSelection(macro, parameter, leaving, edits)),
  ];
}

/** Turns the declarations inside `span` into plain uses. The parameter needs a use outside that can take over. */
export function moveDeclarationsOut(macro: Macro, parameter: Parameter, span: Span): Edit[] {
  const inside = parameter.marks.filter((mark) => encloses(span, mark) && isDeclaration(mark));
  const outside = parameter.marks.filter((mark) => !encloses(span, mark) && canTakeDeclaration(mark));
  return [
    ...inside.map((mark) => replace(mark, `{{${mark.name}}}`)),
    ...keepDeclared(macro, parameter, outside),
  ];
}

function unmarkValues(macro: Macro, parameter: Parameter | undefined, leaving: readonly Mark[]): Edit[] {
  if (!parameter) return leaving.map((mark) => replace(mark, ''));
  const isLeaving = new Set(leaving);
  const heirs = parameter.marks.filter((mark) => !isLeaving.has(mark) && canTakeDeclaration(mark));
  // With no use left that could declare the parameter, its other uses must go too.
  const restored = (heirs.length > 0 ? leaving : parameter.marks).map((mark) =>
    restore(macro, parameter, mark),
  );
  return [...restored, ...keepDeclared(macro, parameter, heirs)];
}

/** Makes one of `heirs` the declaration, unless one is already. */
function keepDeclared(macro: Macro, parameter: Parameter, heirs: readonly Mark[]): Edit[] {
  const heir = heirs.find((mark) => mark.start > parameter.declaration.start) ?? heirs[0];
  if (!heir || heirs.some(isDeclaration)) return [];
  const source = recordedSourceOf(macro.text, parameter, heir);
  const isWhole = fillsValue(heir, heir.value);
  return [replace(heir, declarationText(heir.value, isWhole, parameter, parameter.default, source))];
}

function unmarkSelection(
  { text }: Macro,
  parameter: Parameter,
  leaving: readonly Mark[],
  otherEdits: readonly Edit[],
): Edit[] {
  const span = childrenSpanOf(parameter.declaration.value.element);
  const children = span ? editedSlice(text, span, otherEdits) : '';
  const missingChildren = (mark: Mark): string => (precedesChildren(mark) ? '' : children);
  const restored = leaving.map((mark) => {
    const holder = mark.value.element;
    const holdsOnlyTheMark = holder.attributes.length === 0 && encloses(mark, contentOf(holder));
    if (span || !holdsOnlyTheMark) return replace(mark, missingChildren(mark));
    // A required selection leaves nothing, which the recorder writes in a form of its own.
    return replace(holder, `<${holder.tag} ${NOTHING_SELECTED.map((name) => `${name}=""`).join(' ')}/>`);
  });
  const staying = parameter.marks.filter((mark) => !leaving.includes(mark));
  const [heir] = staying;
  if (!heir || staying.some(isDeclaration)) return restored;
  return [...restored, replace(heir, `{{${heir.name}:selection}}${missingChildren(heir)}`)];
}

/** Undoes the escapes that marking wrote, unless the value is one that escapes all its braces. */
function restore(macro: Macro, parameter: Parameter, mark: Mark): Edit {
  const source = recordedSourceOf(macro.text, parameter, mark) ?? '';
  const before = macro.text.slice(mark.value.start, mark.start);
  const ownBrace = /(?<!\{|&#123;)&#123;$/.exec(before.slice(-12))?.[0] ?? '';
  const escapesBraces = (before.slice(0, before.length - ownBrace.length) + source).includes('&#123;');
  const unescaped = escapesBraces
    ? source
    : replaceOutsideOpaque(source, /&#125;(?=(?:&#125;)*(?:\}|$))/g, () => '}');
  const next = macro.text.charAt(mark.end);
  if ((unescaped + next).includes('{{'))
    return replace(
      mark,
      replaceOutsideOpaque(source, /\{/g, () => '&#123;'),
    );
  if (!ownBrace || /^(?:\{|&#123;)/.test(unescaped + next)) return replace(mark, unescaped);
  return replace({ start: mark.start - ownBrace.length, end: mark.end }, `{${unescaped}`);
}
