/** Marks the values of a macro that differ between the calls that are to use it. */
import { groupBy } from '../../base/collections';
import { replace, type Edit } from '../../base/text';
import { escapeFor } from '../../macro/arguments';
import { Scope, wordsOf } from '../../macro/identifiers';
import { declarationText, escapeBraces } from '../../macro/mark-text';
import type { Macro, Value } from '../../macro/model';
import { Labels } from '../../macro/meaning/labels';
import { nameFrom, nameValues } from '../../macro/proposals/names';
import { isListed, isModel, textOf } from '../../macro/values';
import { indexBeside } from '../../macro/values';
import { hasClosingTag } from '../../xml/tree';
import { descendantsOf } from '../python/tree';
import { shapeOfMacro } from './bind';
import { identityOf, type Filling } from './cells';
import { designColumn, mostCommon, type Column, type Entry, type Part } from './columns';
import { isSameText } from './shape';

interface Use {
  readonly value: Value;
  readonly column: Column;
  readonly part: Part;
}

/** With `isPublished`, programs may call the macro already, so each value's present text becomes its default. */
export function parameterize(macro: Macro, fillings: readonly Filling[], isPublished: boolean): Edit[] {
  const labels = new Labels(macro.text);
  const columns = new Map(
    [...varyingValues(macro, fillings, isPublished)].map(([value, entries]) => [
      value,
      designColumn(entries, labels.ofValue(value), isPublished),
    ]),
  );
  const uses = [...columns].flatMap(([value, column]) =>
    column.parts.map((part) => ({ value, column, part })),
  );
  const shared = [...groupBy(uses, (use) => sharingKeyOf(use, fillings) ?? use).values()];

  const marks = new Map<Part, string>();
  const nameOf = namerFor(macro, shared, labels);
  for (const group of shared) {
    const name = nameOf(group);
    group.forEach((use, index) =>
      marks.set(use.part, index === 0 ? declarationOf(use, name) : `{{${name}}}`),
    );
  }
  return [...columns].map(([value, { fixed, parts }]) => {
    const marked = parts.map(
      (part, index) => `${marks.get(part) ?? ''}${sourceOf(value, fixed[index + 1] ?? '')}`,
    );
    return rewrite(value, sourceOf(value, fixed[0] ?? '') + marked.join(''));
  });
}

/** In document order. An `Index` goes with its `Value`, because the two must change together. */
function varyingValues(
  macro: Macro,
  fillings: readonly Filling[],
  isPublished: boolean,
): Map<Value, Entry[]> {
  const unmarked = (shapeOfMacro(macro)?.values ?? [])
    .map((value, index): [Value, Entry[]] => {
      const present = { value, xml: macro, text: textOf(macro.text, value), splices: [] };
      return [
        value,
        [...(isPublished ? [present] : []), ...fillings.flatMap(({ cells }) => cells[index] ?? [])],
      ];
    })
    .filter(([value]) => value.marks.length === 0)
    .sort(([a], [b]) => a.start - b.start);
  const varying = unmarked.filter(([value, entries]) =>
    entries.some(
      ({ text, splices }) => splices.length > 0 || !isSameText(value, text, entries[0]?.text ?? ''),
    ),
  );
  const starts = new Set(varying.flatMap(([value]) => [value.start, indexBeside(value)?.start]));
  return new Map(unmarked.filter(([value]) => starts.has(value.start)));
}

/** Equal for parts that every call fills alike, where those are bare names or models. */
function sharingKeyOf({ value, part }: Use, fillings: readonly Filling[]): string | undefined {
  if (!isModel(value) && part.contents.every(({ splices }) => splices.length === 0)) return undefined;
  const identities = fillings.map((filling, index) => {
    const content = part.contents.at(index - fillings.length);
    return content && identityOf(content, filling);
  });
  return identities.includes(undefined) ? undefined : JSON.stringify([part.default, identities]);
}

function namerFor(
  macro: Macro,
  shared: readonly (readonly Use[])[],
  labels: Labels,
): (group: readonly Use[]) => string {
  const leaders = new Set(shared.flatMap(([use]) => use?.value ?? []));
  const followers = new Set(shared.flat().map(({ value }) => value));
  // Values that stay fixed take part, so that `guide_faces` is not just `faces` beside fixed limit faces.
  const rivals = (shapeOfMacro(macro)?.values ?? []).filter(
    (value) =>
      leaders.has(value) || (!followers.has(value) && !isModel(value) && isListed(macro.text, value)),
  );
  const proposed = nameValues(
    rivals.toSorted((a, b) => a.start - b.start),
    labels,
  );
  const scope = Scope.ofParameters(macro.name, macro.parameters.keys());
  return ([use, repeat]) => {
    const ofValue = (use && proposed.get(use.value)) ?? 'value';
    return scope.claim(use ? nameOfUse(use, ofValue, repeat !== undefined) : ofValue);
  };
}

/** The value's own name would mislead for a part of it, or for an argument that fills several values. */
function nameOfUse({ value, column, part }: Use, ofValue: string, isShared: boolean): string {
  const ofVariable = variableNameOf(part);
  if (isShared && !isModel(value) && ofVariable) return ofVariable;
  if (column.parts.length === 1)
    return column.fixed[0] === '"' ? ofValue.replace(/bodies$/, 'body').replace(/groups$/, 'group') : ofValue;
  const areDistinct =
    new Set(column.parts.flatMap((each) => variableNameOf(each) ?? [])).size === column.parts.length;
  if (!ofVariable || !areDistinct) return `${ofValue}_${column.parts.indexOf(part) + 1}`;
  // `folder` speaks for itself, and `x` does not.
  return ofVariable.length > 2 ? ofVariable : `${ofValue}_${ofVariable}`;
}

/** What the scripts call the spliced value: `folder` for `self.folder`, or `number` for `str(number)`. */
function variableNameOf({ contents }: Part): string | undefined {
  const names = contents
    .flatMap(({ splices }) => splices)
    .flatMap(({ expression }) => (expression ? descendantsOf(expression) : []))
    .filter(
      ({ type, field, parent }) =>
        type === 'identifier' && !/^(?:function|object)$/.test(field ?? '') && parent?.field !== 'function',
    );
  const words = wordsOf(mostCommon(names, ({ text }) => text)?.text ?? '');
  return words.length > 0 ? nameFrom(words) : undefined;
}

function declarationOf({ value, column, part }: Use, name: string): string {
  const source = part.default && sourceOf(value, part.default);
  return declarationText(
    value,
    column.fixed.join('') === '',
    { name, type: part.type },
    part.default,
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
