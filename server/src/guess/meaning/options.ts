/** An option in a drop-down list picks one of a dialog's sections or fields, which it names only roughly. */
import { memoize } from '../../base/collections';
import type { XmlElement } from '../../xml/tree';
import { wordsOf } from '../../macro/identifiers';
import { _quantity } from '../../macro/runtime';
import type { RecordedCommand, RecordedValue } from './recording';
import { isElementCount, sizeOf } from './sizes';
import type { Words } from './vocabulary';

/** What a load can be stated as. A temperature is not among them, since an inlet has one beside its velocity. */
const LOAD_QUANTITY =
  /^(?:velocity|speed|flow|pressure|power|d[ie]ssipation|heat|force|torque|displacement|stress|strain|load|current|voltage|magnitude|component)$/;
/** The last word of what goes with a load and does not state it, as PressureLossFactor does not. */
const COMPANION = /^(?:factor|ratio|coefficient|angle|direction|scale|id|temperature)$/;
/** An option with such a label is about the step as a whole. TurbulenceInputType is not. */
const GENERAL_WORD = /^(?:option|type|mode|method|input|definition|define|specify|by|load|loading)$/;
const FILLER = /^(?:[xyz]|of|from|per|by|on|the|value)$/;

/** A dialog has few options. Comparing thousands with every field would take long. */
const MOST_OPTIONS = 20;

/** With the option Tri, that is `<Quad>`: it stands beside `<Tri>`, and has some of the same fields. */
export function sectionsNotPicked({ element, values }: RecordedCommand): XmlElement[] {
  const sections = element.children.filter((child) => child.children.length > 0);
  if (sections.length < 2) return [];
  const options = new Set(values.filter(isOption).map((option) => wordsOfOption(option).join(' ')));
  const isPicked = (section: XmlElement): boolean => options.has(wordsOf(section.tag).join(' '));
  const fields = new Set(
    sections.filter(isPicked).flatMap((section) => section.children.map(({ tag }) => tag)),
  );
  fields.delete('Entities');
  return sections.filter(
    (section) => !isPicked(section) && section.children.some(({ tag }) => fields.has(tag)),
  );
}

/** With the option "Mass flow", that is `<Velocity>`: another way to state what `<MassFlowRate>` does. */
export function fieldsNotPicked(siblings: readonly RecordedValue[]): RecordedValue[] {
  const options = siblings.filter(isOption).slice(0, MOST_OPTIONS);
  if (options.length === 0) return [];
  const fields = siblings.filter(holdsAmount);
  const picks = options.map((option) => ({ option, picked: fieldsNamedBy(option, fields) }));
  const inEffect = new Set(picks.flatMap(({ picked }) => picked));
  return fields.filter(
    (field) =>
      !inEffect.has(field) &&
      picks.some(({ option, picked: [first] }) => first && areRivals(option, first, field)),
  );
}

function isOption({ value, field, text }: RecordedValue): boolean {
  const isList = field.topic.isSetting || field.words.at(-1) === 'by';
  return isList && value.attribute !== undefined && /^[A-Za-z]/.test(text);
}

function wordsOfOption({ text }: RecordedValue): Words {
  return wordsOf(text.slice(0, 100));
}

function holdsAmount({ value, field: { topic }, text }: RecordedValue): boolean {
  if (!value.attribute || topic.isSetting || topic.isSwitch || topic.isName) return false;
  return text.startsWith('$') || _quantity(text) !== undefined;
}

/** The fields that have all the option's words, or else those that come closest, if they agree in half. */
function fieldsNamedBy(option: RecordedValue, fields: readonly RecordedValue[]): RecordedValue[] {
  const wanted = [...keywordsOf(wordsOfOption(option))];
  const scores = fields.map(({ field }) => {
    const own = keywordsOf(field.words);
    const shared = wanted.filter((word) => own.has(word)).length;
    return shared > 0 && shared === wanted.length ? 1 : shared / (own.size + wanted.length - shared);
  });
  const best = scores.reduce((most, score) => (score > most ? score : most), 0.5);
  return fields.filter((_, index) => scores[index] === best);
}

function areRivals(option: RecordedValue, picked: RecordedValue, other: RecordedValue): boolean {
  const { dialog, words: label } = option.field;
  const [own, others] = [picked.field.words, other.field.words];
  if (!dialog.isLoad) {
    if (others.some((word) => /^(?:min|max)/.test(word))) return false;
    // A size or a number of elements; a first layer's thickness or the total one.
    return isElementCount(own)
      ? isMainSize(others)
      : own.at(-1) === others.at(-1) || (isMainSize(own) && isElementCount(others));
  }
  if (COMPANION.test(own.at(-1) ?? '') && own.at(-1) !== 'temperature') return false;
  if (COMPANION.test(others.at(-1) ?? '')) return false;
  const isGeneral = label.every((word) => GENERAL_WORD.test(word) || dialog.subject.includes(word));
  const isQuantity = (words: Words): boolean =>
    [...keywordsOf(words)].some((word) => LOAD_QUANTITY.test(word));
  if (isGeneral && isQuantity(own) && isQuantity(others)) return true;
  return [...keywordsOf(own)].some((word) => keywordsOf(others).has(word));
}

function isMainSize(words: Words): boolean {
  const kind = sizeOf(words)?.kind;
  return kind === 'average' || kind === 'other';
}

/** In the singular, and in one spelling: dialogs say flow, flux and rate for the same thing. */
const keywordsOf = memoize(
  (words: Words): ReadonlySet<string> =>
    new Set(
      words
        .filter((word) => !FILLER.test(word))
        .map((word) =>
          word
            .replace(/(?<=[^s])s$/, '')
            .replace(/^(?:flux|rate|flowrate)$/, 'flow')
            .replace(/^(?:num|no|count)$/, 'number')
            .replace(/^[fm][xyz]$/, 'component')
            .replace(/^elem$/, 'element'),
        ),
    ),
);
