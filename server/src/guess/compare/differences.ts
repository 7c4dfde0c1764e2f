/** How the paired steps of two recordings differ, field by field, and the words for that. */
import { groupBy } from '../../base/collections';
import { walk, type XmlElement } from '../../xml/tree';
import type { Command, Macro, Step, Value } from '../../macro/model';
import { isSelectionMark } from '../../macro/selections';
import { stepTitleOf } from '../../macro/steps';
import { ancestryOf, isBookkeeping } from '../../macro/values';
import { labelsOf, recordedTextOf } from '../meaning/recording';
import type { Alignment } from './align';
import { shown } from './wording';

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

/** The caller accounts for the content of the marked selections in `passedOver`, and for the values in `told`. */
export function differencesIn(
  alignment: Alignment,
  passedOver: readonly XmlElement[],
  told: ReadonlySet<Value>,
): StepDifferences[] {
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
      const telling = (own.get(element) ?? []).filter((value) => {
        // A new field is told by its value, and not by the attributes that describe its widget.
        if (isSelectionMark(owner, value.marks[0]) || (isNew && isBookkeeping(value))) return false;
        // The layout inside <Output> </Output> is no value.
        return value.attribute !== undefined || recordedTextOf(owner, value).trim() !== '';
      });
      for (const value of telling)
        if (!paired.has(value) && !told.has(value)) fields.push(fieldWithValue(owner, value));
      if (
        isNew &&
        telling.length === 0 &&
        !own.get(element)?.some((value) => told.has(value)) &&
        element.children.length === 0
      )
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
      return counterpart && !skipped.has(value.element) && !told.has(value) ? { value, counterpart } : [];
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
