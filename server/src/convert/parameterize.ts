/** Marks the values of a macro that differ between the calls that are to use it, and its main values. */
import { groupBy } from '../base/collections';
import { certain } from '../base/invariant';
import { replace, type Edit } from '../base/text';
import { escapeFor } from '../macro/arguments';
import { nameFromTag, wordsOf } from '../macro/identifiers';
import { declarationText, escapeBraces } from '../macro/mark-text';
import type { Macro, Value } from '../macro/model';
import { indexBeside, isModel, isSelectionPart, textOf } from '../macro/values';
import type { Splice } from '../script/pieces';
import { descendantsOf } from '../script/python/tree';
import { hasClosingTag } from '../xml/tree';
import { filledValueAt, type FilledValue } from './filled-values';
import { designValue, type ValueToPass, type ValueDesign } from './value-design';
import type { Convertible } from './convertible';
import { argumentKeyOf, valuesOfMacro } from './fit';
import { parameterNamer, type DraftedMark } from './parameter-names';
import { isSameText } from './skeleton';
import { mainValuesOf } from './main-values';

/**
 * The first call gives all the defaults, so that they form a command that was really recorded. With `isPublished`,
 * programs may call the macro already, so its present text gives the defaults instead.
 */
export function parameterize(macro: Macro, calls: readonly Convertible[], isPublished: boolean): Edit[] {
  const designs = valuesToMark(macro, calls, isPublished);
  const marks = [...designs].flatMap(([value, design]) =>
    design.drafts.map((draft) => ({ value, design, draft })),
  );
  const parameters = [...groupBy(marks, (mark) => sharingKeyOf(mark, calls) ?? mark).values()];

  const nameOf = parameterNamer(macro, parameters);
  const texts = new Map(
    parameters.flatMap((own) => {
      const name = nameOf(own);
      return own.map(
        (mark, index) => [mark.draft, index === 0 ? declarationOf(mark, name) : `{{${name}}}`] as const,
      );
    }),
  );
  return [...designs].map(([value, { fixed, drafts }]) => {
    const markAfter = (index: number): string[] =>
      drafts.slice(index, index + 1).map((draft) => certain(texts.get(draft), 'the text of a mark'));
    return rewrite(
      value,
      fixed.flatMap((text, index) => [sourceOf(value, text), ...markAfter(index)]).join(''),
    );
  });
}

/** In document order. An `Index` goes with its `Value`, because the two must change together. */
function valuesToMark(
  macro: Macro,
  calls: readonly Convertible[],
  isPublished: boolean,
): Map<Value, ValueDesign> {
  const first = certain(calls[0], 'a call of a macro');
  const unmarked = valuesOfMacro(macro)
    .map((value, index) => ({ value, index, xml: macro, text: textOf(macro.text, value), splices: [] }))
    .filter(({ value }) => value.marks.length === 0)
    .sort((a, b) => a.value.start - b.value.start);
  const isMain = (present: FilledValue, index: number): boolean =>
    !isPublished &&
    mainValuesOf(first).has(index) &&
    !first.verbatim.has(index) &&
    !namesMacro(present, macro);
  const differs = (present: FilledValue, { text, splices }: FilledValue): boolean =>
    splices.length > 0 || !isSameText(present.value, text, present.text);
  const wanted = unmarked.filter(
    (present) =>
      isMain(present, present.index) ||
      calls.some((call) => differs(present, filledValueAt(call, present.index))),
  );
  const starts = new Set(wanted.flatMap(({ value }) => [value.start, indexBeside(value)?.start]));
  return new Map(
    unmarked
      .filter(({ value }) => starts.has(value.start))
      .map(({ index, ...present }) => {
        const filledValues = calls.map((call): ValueToPass => ({
          ...filledValueAt(call, index),
          evaluation: call.evaluation,
        }));
        const all = isPublished
          ? [{ ...present, evaluation: first.evaluation }, ...filledValues]
          : filledValues;
        return [present.value, designValue(all, first.verbatim.has(index))];
      }),
  );
}

/** Whether the macro's name holds the value, as `q_check_height` holds `Height`. A call need not pass it again. */
function namesMacro({ value, text }: FilledValue, { name }: Macro): boolean {
  const ofTag = nameFromTag(value.command.tag).split('_');
  const added = name.split('_').filter((word) => !ofTag.includes(word));
  const words = isSelectionPart(value) ? [] : wordsOf(text);
  return words.some((word) => added.includes(word)) && words.every((word) => name.split('_').includes(word));
}

/** Marks with equal keys become one parameter: every call fills them with the same splice, or with the same model. */
function sharingKeyOf(
  { value, design, draft }: DraftedMark,
  calls: readonly Convertible[],
): string | undefined {
  if (!isModel(value) && draft.contents.every(({ splices }) => splices.length === 0)) return undefined;
  // An item such as `point[2]` would give a shared parameter no name.
  if (draft.contents.some(({ splices }) => splices.some(picksItem))) return undefined;
  // For a published macro, the first content is the macro's own text, and belongs to no call.
  const contents = draft.contents.slice(-calls.length);
  const keys = calls.map((call, index) =>
    argumentKeyOf(certain(contents[index], 'the content of a call'), call),
  );
  // A lone `x` does not share with the `x` of `x,y,z`, so that the point keeps three parameters of its own.
  const part = [design.drafts.indexOf(draft), design.drafts.length];
  return keys.includes(undefined) ? undefined : JSON.stringify([draft.type, draft.default, part, keys]);
}

function picksItem({ expression }: Splice): boolean {
  return expression !== undefined && descendantsOf(expression).some(({ type }) => type === 'subscript');
}

function declarationOf({ value, design, draft }: DraftedMark, name: string): string {
  const source = draft.default && sourceOf(value, draft.default);
  return declarationText(
    value,
    design.fixed.join('') === '',
    { name, type: draft.type },
    draft.default,
    source,
  );
}

function sourceOf({ place }: Value, text: string): string {
  return escapeBraces(escapeFor(place, text));
}

function rewrite(value: Value, source: string): Edit {
  const { element, attribute } = value;
  if (attribute || hasClosingTag(element)) return replace(value, source);
  return replace({ start: element.end - '/>'.length, end: element.end }, `>${source}</${element.tag}>`);
}
