/** Names new macros for what they do: after their tag and, where a tag has variants, after what sets each apart. */
import { groupBy } from '../base/collections';
import { certain } from '../base/invariant';
import { isSameWord } from '../guess/meaning/labels';
import type { Words } from '../guess/meaning/vocabulary';
import { nameFromTag, Scope, wordsOf } from '../macro/identifiers';
import type { Macro } from '../macro/model';
import { enclosing } from '../script/python/expressions';
import { childOf } from '../script/python/tree';
import type { Convertible } from './convertible';
import { filledValueAt } from './filled-values';
import { skeletonOfMacro } from './fit';
import type { SimilarCalls } from './similar-calls';
import { partsBeyond, tellingAmong, traitsOf, type Trait } from './traits';

const VAGUE_NAME =
  /^(?:main|run|execute|exec|apply|init|call|step|do|test|ok|on_\w+|\w{1,2}|xml|cmd|command|text)\d*$/;
const CONNECTIVE = /^(?:or|and|of|to|by|with|for|from|in|on|at|as)$/;
const MOST_WORDS = 5;

/** `published` are the macros that the library has already. */
export function nameMacros(
  groups: readonly SimilarCalls[],
  published: readonly Macro[],
): Map<SimilarCalls, string> {
  const scope = Scope.ofFunctions(published.map(({ name }) => name));
  const existing = groupBy(
    published.flatMap(({ text, commands }) => commands.map((command) => ({ text, ...command }))),
    ({ element }) => baseNameOf(element.tag),
  );
  const publishedKeys = new Set(published.map((macro) => skeletonOfMacro(macro)?.key));
  const byBaseName = groupBy(groups, ([{ xml }]) => baseNameOf(xml.root.tag));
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
    // The variant with the fewest fields of its own chooses first, so that the others get the longer names.
    const ranked = variants
      .map((variant) => ({ ...variant, own: telling(variant.traits) }))
      .map((variant) => ({ ...variant, fields: variant.own.filter(({ kind }) => kind === 'field').length }))
      .sort((a, b) => a.fields - b.fields || b.calls.length - a.calls.length);
    const plainest = others[0] ?? ranked[0]?.traits ?? [];
    for (const { calls, traits, own } of ranked) {
      const hasTwin = publishedKeys.has(calls[0].key);
      const candidates = candidatesFor(base, calls, own, partsBeyond(plainest, traits), hasTwin);
      const free = candidates.find(
        (name) => scope.clashOf(name) === undefined && (name === base || !byBaseName.has(name)),
      );
      names.set(calls, scope.claim(free ?? certain(candidates[0], 'a name for a macro')));
    }
  }
  return names;
}

/** `force_and_moment` for SimLab's `<ForceandMoment>`, and `rename_model` for `<RenameModel_QUUID>`. */
function baseNameOf(tag: string): string {
  const spaced = tag.replace(/(?<=Force|Export|Load|Import|Save)and(?=[A-Z])/, 'And');
  return nameFromTag(withoutUuid(wordsOf(spaced)).join('_') || tag);
}

/**
 * Best first. `own` are the traits that set this variant apart. `lacking` are the plainest variant's that it lacks.
 * With `hasTwin`, the library has the same command already, in a function that cannot take these calls.
 */
function candidatesFor(
  base: string,
  calls: SimilarCalls,
  own: readonly Trait[],
  lacking: readonly Trait[],
  hasTwin: boolean,
): string[] {
  const wordsFor = (...kinds: Trait['kind'][]): Words[] =>
    kinds.flatMap((kind) => own.filter((trait) => trait.kind === kind).map(({ words }) => words));
  const modes = wordsFor('mode', 'section');
  const stem = extended(base, modes[0] ?? []);
  const after = (link: string | undefined, all: readonly Words[]): string[] =>
    all.map((words) => extended(stem, words, link));
  // A field such as <ShowOrJoin> is a choice, and a name cannot tell which way it went.
  const isChoice = (words: Words): boolean => words.includes('or');
  const fields = wordsFor('field');
  const [{ verbatim, filledValues }] = calls;
  const takesText = filledValues.some(
    ({ splices }, valueIndex) => splices.length > 0 && (hasTwin || verbatim.has(valueIndex)),
  );
  return [
    ...(modes.length > 0 ? [stem] : []),
    ...after('by', wordsFor('entity')),
    stem,
    ...after(undefined, modes),
    ...namesFromScripts(calls, stem, functionNameOf),
    ...after(
      'with',
      fields.filter((words) => !isChoice(words)),
    ),
    ...after(
      undefined,
      wordsFor('switch').filter((words) => !isChoice(words)),
    ),
    ...namesFromScripts(calls, stem, variableNameOf),
    ...(takesText ? [`${stem}_from_text`] : []),
    ...after(
      'without',
      lacking.map(({ words }) => words),
    ),
    ...after('with', [...wordsFor('attribute'), ...fields]),
  ];
}

function traitsOfCalls(calls: SimilarCalls): Trait[] {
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

/** The user's own word for the command, if all calls agree on it and it says something. */
function namesFromScripts(
  calls: SimilarCalls,
  stem: string,
  nameOf: (call: Convertible) => string | undefined,
): string[] {
  const [name = '', ...others] = new Set(calls.map(nameOf));
  const words = withoutUuid(wordsOf(name.replace(/_?(?:\d+|xml|cmd)$/i, '')));
  if (others.length > 0 || !/^[a-z]/.test(words.join('')) || VAGUE_NAME.test(words.join('_'))) return [];
  const isAboutTheSame = stem.split('_').some((word) => words.some((other) => isSameWord(word, other)));
  return [isAboutTheSame ? words.join('_') : extended(stem, words)];
}

function functionNameOf({ target }: Convertible): string | undefined {
  return childOf(enclosing(target, 'function_definition'), 'name')?.text;
}

/** The variable that held the XML. */
function variableNameOf({ trace }: Convertible): string | undefined {
  return trace.assignments.at(-1)?.target.text;
}

/** `QUUID` and `QUuid` are the recorder's bookkeeping. */
function withoutUuid(words: Words): Words {
  return words.filter(
    (word, index) => !word.endsWith('uuid') && !(word === 'q' && words[index + 1] === 'uuid'),
  );
}

/** The name with the words that it lacks. `link` comes before them, as in `merge_face_by_group`. */
function extended(name: string, words: Words, link?: string): string {
  const present = name.split('_');
  const lacking = words.filter((word) => !present.some((other) => isSameWord(word, other)));
  // Without its last word, "show or join" would end in "or".
  const added = (CONNECTIVE.test(lacking.at(-1) ?? '') ? words : lacking).slice(0, MOST_WORDS);
  const whole = added.slice(0, added.findLastIndex((word) => !CONNECTIVE.test(word)) + 1);
  return [name, ...(link && whole.length > 0 ? [link] : []), ...whole].join('_');
}
