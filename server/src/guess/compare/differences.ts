/** How the paired steps of two recordings differ, field by field, and the words for that. */
import { groupBy } from '../../base/collections';
import { shorten } from '../../base/text';
import { walk, type XmlElement } from '../../xml/tree';
import type { Command, Macro, Step, Value } from '../../macro/model';
import { isSelectionMark } from '../../macro/selections';
import { stepTitleOf } from '../../macro/steps';
import { ancestryOf, isBookkeeping } from '../../macro/values';
import { labelsOf, NOT_RECORDED, recordedTextOf } from '../meaning/recording';
import type { Alignment } from './align';

const LONGEST_SHOWN = 60;
/** How much of the text that two long values share is shown before their first difference. */
const LEAD_IN = 15;
/** These tags hold a selection's parts or a table's cells, and say nothing of a field. */
const FRAMEWORK = /^(?:Entities|CATEGORY|COLUMN)$/;

export interface ValuePair {
  readonly value: Value;
  readonly counterpart: Value;
}

export interface StepDifferences {
  readonly step: Command;
  readonly partner: Command;
  /** All the values that both have, equal or not. */
  readonly pairs: readonly ValuePair[];
  /** The fields that only the macro's step has, each with its value, as in `Friction/Index = 2`. */
  readonly onlyOurs: readonly string[];
  readonly onlyTheirs: readonly string[];
  /** Whether fields that both have stand in another order. The order of attributes does not count. */
  readonly isReordered: boolean;
}

/** `passedOver` are the holders of marked selections, whose content the caller accounts for. */
export function differencesIn(alignment: Alignment, passedOver: readonly XmlElement[]): StepDifferences[] {
  const { macro, other, steps, elements, values } = alignment;
  const skipped = new Set<XmlElement>();
  for (const holder of passedOver) {
    const partner = elements.get(holder) ?? holder;
    // A holder's own attributes count, but not the blank ones that the recorder gives an empty holder.
    const contents =
      partner.children.length > 0 ? [...holder.children, ...partner.children] : [holder, partner];
    for (const content of contents) walk(content, (each) => skipped.add(each));
  }
  const paired = new Set<XmlElement | Value>([...elements, ...values].flat());

  const onlyIn = (owner: Macro, command: Command): string[] => {
    const own = groupBy(command.values, ({ element }) => element);
    const fields: string[] = [];
    walk(command.element, (element) => {
      if (skipped.has(element)) return;
      const isNew = !paired.has(element);
      const told = (own.get(element) ?? []).filter((value) => {
        // A new field is told by its value, and not by the attributes that describe its widget.
        if (isSelectionMark(owner, value.marks[0]) || (isNew && isBookkeeping(value))) return false;
        // The layout inside <Output> </Output> is no value.
        return value.attribute !== undefined || recordedTextOf(owner, value).trim() !== '';
      });
      for (const value of told) if (!paired.has(value)) fields.push(fieldWithValue(owner, value));
      if (isNew && told.length === 0 && element.children.length === 0)
        fields.push(fieldNameOf(owner, { command: command.element, element, attribute: undefined }));
    });
    return fields;
  };
  const isReordered = ({ element: root }: Command): boolean => {
    let result = false;
    walk(root, (element) => {
      const partners = element.children
        .flatMap((child) => (skipped.has(child) ? [] : (elements.get(child) ?? [])))
        .filter(({ parent }) => parent === elements.get(element));
      result ||= partners.some(({ start }, index) => start < (partners[index - 1]?.start ?? 0));
    });
    return result;
  };

  return macro.commands.flatMap((step) => {
    const partner = steps.get(step);
    if (partner?.kind !== 'command') return [];
    const pairs = step.values.flatMap((value) => {
      const counterpart = values.get(value);
      return counterpart && !skipped.has(value.element) ? { value, counterpart } : [];
    });
    const [onlyOurs, onlyTheirs] = [onlyIn(macro, step), onlyIn(other, partner)];
    return { step, partner, pairs, onlyOurs, onlyTheirs, isReordered: isReordered(step) };
  });
}

/** Like `Tri/AverageElementSize`, `Cones/MaxValue` or, in a table, `Maximum iterations`. */
export function fieldNameOf(macro: Macro, place: Pick<Value, 'command' | 'element' | 'attribute'>): string {
  const names = ancestryOf(place).flatMap((element) => {
    const key = labelsOf(macro).keyOf(element);
    if (key && key !== place.attribute) return macro.text.slice(key.start, key.end);
    return FRAMEWORK.test(element.tag) && (element !== place.element || place.attribute) ? [] : element.tag;
  });
  const attribute = place.attribute?.name ?? 'Value';
  return [...names, ...(/^value$/i.test(attribute) && names.length > 0 ? [] : [attribute])].join('/');
}

export function fieldWithValue(macro: Macro, value: Value): string {
  return `${fieldNameOf(macro, value)} = ${shown(recordedTextOf(macro, value))}`;
}

/** Like `14. Force` or `simlab.newDocument()`. */
export function stepNameOf(macro: Macro, step: Step): string {
  return step.kind === 'call' ? `simlab.${step.functionName}()` : stepTitleOf(macro, step.element);
}

export function theSteps(names: readonly string[]): string {
  return `the step${names.length > 1 ? 's' : ''} ${names.join(', ')}`;
}

export function shown(text: string | undefined): string {
  if (!text?.trim()) return 'blank';
  const plain = text.replaceAll(NOT_RECORDED, 'the argument ').replace(/\s/g, ' ');
  return shorten(bare(plain) || plain, LONGEST_SHOWN);
}

/** Two texts for one sentence. Long ones are cut so that their first difference stays in sight. */
export function shownPair(before = '', after = ''): [before: string, after: string] {
  let shared = 0;
  while (shared < before.length && before[shared] === after[shared]) shared++;
  const isLong = Math.max(before.length, after.length) > LONGEST_SHOWN && shared > 2 * LEAD_IN;
  const cut = (text: string): string =>
    isLong ? `…${text.slice(shared - LEAD_IN).replace(/^[\uDC00-\uDFFF]/, '')}` : text;
  // Texts that differ only in spaces or a last comma need quotes to show it.
  const quoted = (text: string): string => (bare(before) === bare(after) ? `"${text}"` : text);
  return [shown(quoted(cut(before))), shown(quoted(cut(after)))];
}

/** Without the comma that ends a list. */
function bare(text: string): string {
  return text.trim().replace(/,$/, '');
}
