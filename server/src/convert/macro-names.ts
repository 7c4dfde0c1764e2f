/** Names new macros for what they do: after their tag and, where a tag has variants, after what sets each apart. */
import { groupBy } from '../base/collections';
import { nameFromTag, Scope, wordsOf } from '../macro/identifiers';
import { isSameWord, Labels } from '../guess/meaning/labels';
import type { Words } from '../guess/meaning/vocabulary';
import { topicOf } from '../guess/meaning/topics';
import type { Macro, Value } from '../macro/model';
import { SELECTION_TYPES } from '../macro/types';
import { isBookkeeping, isModel, isSelectionPart, pathOf, textOf } from '../macro/values';
import { walk, type XmlElement } from '../xml/tree';
import { enclosing } from '../script/python/expressions';
import { childOf } from '../script/python/tree';
import { filledValueAt } from './filled-values';
import type { SimilarCalls } from './similar-calls';

/** What can tell a command from others of its tag, best first. Each maps a key for comparing to words for a name. */
interface Traits {
  /** Such as the `Height` of `<Quality Name="Height"/>`. */
  readonly modes: ReadonlyMap<string, Words>;
  /** Elements with children, such as `<Fillet>`. */
  readonly sections: ReadonlyMap<string, Words>;
  readonly kinds: ReadonlyMap<string, Words>;
  /** Elements without children. */
  readonly fields: ReadonlyMap<string, Words>;
}

const MODE_TEXT = /^(?!(?:on|off|true|false|yes|no|none|default)$)[A-Za-z][A-Za-z\d _-]{1,30}$/i;
const BOOKKEEPING_WORD =
  /^(?:\w*uuid|tag|redo|undo|flag|output|gda|pixmap|widget|version|ids?|entities|model)$/;
const VAGUE_FUNCTION = /^(?:main|run|execute|exec|apply|init|call|step|do|test|ok|on_\w+|\w{1,2})$/;
const MOST_WORDS = 5;

/** `published` are the macros that the library has already. */
export function nameMacros(
  groups: readonly SimilarCalls[],
  published: readonly Macro[],
): Map<SimilarCalls, string> {
  const scope = Scope.ofFunctions(published.map(({ name }) => name));
  const existing = groupBy(
    published.flatMap(({ text, commands }) => commands.map((command) => ({ text, ...command }))),
    ({ element }) => nameFromTag(element.tag),
  );
  const byBaseName = groupBy(groups, ([{ xml }]) => nameFromTag(xml.root.tag));
  const names = new Map<SimilarCalls, string>();
  for (const [base, ofOneTag] of byBaseName) {
    const variants = ofOneTag.map((calls) => ({ calls, traits: traitsOfCalls(calls) }));
    const others = (existing.get(base) ?? []).map(({ text, element, values }) =>
      traitsOf(
        text,
        element,
        values.filter(({ marks }) => marks.length === 0),
      ),
    );
    const telling = tellingAmong([...variants.map(({ traits }) => traits), ...others]);
    // The plainest variant chooses first, so that the others get the longer names.
    const ranked = variants
      .map(({ calls, traits }) => ({ calls, own: telling(traits) }))
      .sort((a, b) => a.own.fields.length - b.own.fields.length || b.calls.length - a.calls.length);
    for (const { calls, own } of ranked) {
      const [mode] = [...own.modes, ...own.sections];
      const stem = mode ? extended(base, mode) : base;
      const details = [...own.modes, ...own.sections].map((words) => extended(stem, words));
      const byKind = own.kinds.map((words) => extended(stem, words, 'by'));
      const candidates = [
        ...(mode ? [stem] : []),
        ...byKind,
        stem,
        ...details,
        ...helperNameOf(calls, stem),
        ...own.fields.map((words) => extended(stem, words, 'with')),
      ];
      const free = candidates.find(
        (name) => scope.clashOf(name) === undefined && (name === base || !byBaseName.has(name)),
      );
      names.set(calls, scope.claim(free ?? stem));
    }
  }
  return names;
}

/** Gives, for one of these, the traits that not all have. The rarest come first. */
function tellingAmong(all: readonly Traits[]): (traits: Traits) => Record<keyof Traits, Words[]> {
  const owners = groupBy(
    all.flatMap(({ modes, sections, kinds, fields }) =>
      [modes, sections, kinds, fields].flatMap((each) => [...each.keys()]),
    ),
    (key) => key,
  );
  const countOf = (key: string): number => owners.get(key)?.length ?? 0;
  // An outer section says more than those in it, so it only gives way if most variants have it.
  const isCommon = (key: string): number => Number(countOf(key) > all.length / 2);
  const rare = (traits: ReadonlyMap<string, Words>, rankOf = isCommon): Words[] =>
    [...traits]
      .filter(([key]) => countOf(key) < all.length)
      .sort(([a], [b]) => rankOf(a) - rankOf(b))
      .map(([, words]) => words);
  // A mode tells only against another value of the same field, and not against a variant that lacks the field.
  const rivals = groupBy(
    [...owners.keys()].filter((key) => key.includes('=')),
    (key) => key.slice(0, key.indexOf('=')),
  );
  const isContested = ([key]: readonly [string, Words]): boolean =>
    (rivals.get(key.slice(0, key.indexOf('=')))?.length ?? 0) > 1;
  return ({ modes, sections, kinds, fields }) => ({
    modes: rare(new Map([...modes].filter(isContested))),
    sections: rare(sections),
    kinds: rare(kinds),
    fields: rare(fields, countOf),
  });
}

function traitsOfCalls(calls: SimilarCalls): Traits {
  const [{ xml, filledValues }] = calls;
  const constant = filledValues.filter(
    ({ text, splices }, valueIndex) =>
      splices.length === 0 && calls.every((call) => filledValueAt(call, valueIndex).text === text),
  );
  return traitsOf(
    xml.text,
    xml.root,
    constant.map(({ value }) => value),
  );
}

/** `constant` are the values that are the same in every call. */
function traitsOf(text: string, root: XmlElement, constant: readonly Value[]): Traits {
  const labels = new Labels(text);
  const isMode = (value: Value): boolean =>
    !isBookkeeping(value) &&
    !isSelectionPart(value) &&
    !isModel(value) &&
    MODE_TEXT.test(textOf(text, value)) &&
    (topicOf(labels.ofValue(value)).isSetting ||
      (/^name$/i.test(value.attribute?.name ?? '') && value.element.attributes.length > 1));
  const modes = new Map(
    constant
      .filter(isMode)
      .sort((a, b) => a.start - b.start)
      .map((value) => [`${pathOf(value)}=${textOf(text, value)}`, wordsOf(textOf(text, value))]),
  );

  const [sections, kinds, fields] = [
    new Map<string, Words>(),
    new Map<string, Words>(),
    new Map<string, Words>(),
  ];
  const paths = new Map<XmlElement | undefined, string>();
  walk(root, (element) => {
    const words = labels.ofElement(element);
    const path = [paths.get(element.parent), words.join('_')].join('/');
    paths.set(element, path);
    if (element === root || words.some((word) => BOOKKEEPING_WORD.test(word))) return;
    const isHolder = element.children.some(({ tag }) => tag === 'Entities' || tag === 'Group');
    if (SELECTION_TYPES.has(element.tag) && element.children.length === 0) kinds.set(path, words);
    else (element.children.length > 0 && !isHolder ? sections : fields).set(path, words);
  });
  return { modes, sections, kinds, fields };
}

/** The name of the user's function, if all calls stand in the same one and its name says something. */
function helperNameOf(calls: SimilarCalls, stem: string): string[] {
  const helpers = new Set(
    calls.map(({ target }) => childOf(enclosing(target, 'function_definition'), 'name')?.text),
  );
  const [helper] = helpers;
  const words = helper !== undefined && helpers.size === 1 ? wordsOf(helper) : [];
  if (!/^[a-z]/.test(words.join('')) || VAGUE_FUNCTION.test(words.join('_'))) return [];
  const isAboutTheSame = stem.split('_').some((word) => words.some((other) => isSameWord(word, other)));
  return [isAboutTheSame ? words.join('_') : extended(stem, words)];
}

/** The name with those words that it lacks. `link` comes before them, as in `merge_face_by_group`. */
function extended(name: string, words: Words, link?: string): string {
  const present = name.split('_');
  const added = words
    .filter((word) => !present.some((other) => isSameWord(word, other)))
    .slice(0, MOST_WORDS);
  return [name, ...(link && added.length > 0 ? [link] : []), ...added].join('_');
}
