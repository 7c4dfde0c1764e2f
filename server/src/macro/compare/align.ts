/** Finds each value's counterpart in another recording: by command, and then by path or key. */
import { groupBy } from '../../base/collections';
import { walk, type XmlElement } from '../../xml/tree';
import { wordsOf } from '../identifiers';
import { identityOf } from '../identity';
import { labelsOf } from '../meaning/recording';
import type { Command, Macro, Step, Value } from '../model';
import { alignSteps } from './align-steps';

/** Each map leads from `macro` to `other`, and leaves out what only one of them has. */
export interface Alignment {
  readonly macro: Macro;
  readonly other: Macro;
  readonly steps: ReadonlyMap<Step, Step>;
  readonly elements: ReadonlyMap<XmlElement, XmlElement>;
  readonly values: ReadonlyMap<Value, Value>;
}

export function align(macro: Macro, other: Macro): Alignment {
  const steps = alignSteps(macro, other);
  const pairer = new ElementPairer(macro, other);
  const values = new Map<Value, Value>();
  for (const [step, partner] of steps) {
    if (step.kind !== 'command' || partner.kind !== 'command') continue;
    pairer.pairCommands(step.element, partner.element);
    for (const [value, counterpart] of valuePairs(step, partner, pairer.pairs))
      values.set(value, counterpart);
  }
  return { macro, other, steps, elements: pairer.pairs, values };
}

/** The steps that only the macro has, and those that only the other has. */
export function unpairedSteps({ macro, other, steps }: Alignment): [ours: Step[], theirs: Step[]] {
  const paired = new Set(steps.values());
  return [macro.steps.filter((step) => !steps.has(step)), other.steps.filter((step) => !paired.has(step))];
}

function valuePairs(
  command: Command,
  partner: Command,
  elements: ReadonlyMap<XmlElement, XmlElement>,
): [Value, Value][] {
  const theirs = groupBy(partner.values, (value): XmlElement | undefined => value.element);
  return command.values.flatMap((value): [Value, Value][] => {
    const choices = theirs.get(elements.get(value.element)) ?? [];
    const name = value.attribute?.name;
    // Value and value can stand on one element, so letter case is ignored only where that is not so.
    const isRespelled = ({ attribute }: Value): boolean =>
      attribute?.name.toLowerCase() === name?.toLowerCase() &&
      !value.element.attributes.some((own) => own.name === attribute?.name);
    const counterpart =
      choices.find(({ attribute }) => attribute?.name === name) ?? choices.find(isRespelled);
    return counterpart ? [[value, counterpart]] : [];
  });
}

class ElementPairer {
  readonly pairs = new Map<XmlElement, XmlElement>();
  private readonly taken = new Set<XmlElement>();

  constructor(
    private readonly macro: Macro,
    private readonly other: Macro,
  ) {}

  pairCommands(root: XmlElement, partner: XmlElement): void {
    this.pair(root, partner);
    // A field may have moved into another section. It is followed if no other has its name.
    const ours = groupBy(
      descendantsOf(root).filter((each) => !this.pairs.has(each)),
      (each) => keyOf(this.macro, each),
    );
    const theirs = groupBy(
      descendantsOf(partner).filter((each) => !this.taken.has(each)),
      (each) => keyOf(this.other, each),
    );
    for (const [key, [element, rival]] of ours) {
      const [moved, otherRival] = theirs.get(key) ?? [];
      // A table's cells and a selection's parts mean something only in their own row or holder.
      const standsAlone =
        element?.attributes.length &&
        !(element.parent && keyOf(this.macro, element.parent) !== element.parent.tag);
      if (
        element &&
        moved &&
        !rival &&
        !otherRival &&
        standsAlone &&
        !this.pairs.has(element) &&
        !this.taken.has(moved)
      )
        this.pair(element, moved);
    }
  }

  private pair(element: XmlElement, partner: XmlElement): void {
    this.pairs.set(element, partner);
    this.taken.add(partner);
    if (element.children.length === 0) return;
    const theirs = groupBy(partner.children, (child) => keyOf(this.other, child));
    for (const [key, alike] of groupBy(element.children, (child) => keyOf(this.macro, child))) {
      const partners = theirs.get(key) ?? [];
      alike.forEach((child, index) => {
        if (partners[index]) this.pair(child, partners[index]);
      });
    }
    this.pairRenamed(
      element.children.filter((child) => !this.pairs.has(child)),
      partner.children.filter((child) => !this.taken.has(child)),
    );
  }

  /** Pairs what differs only in spelling, or in a `Name` that is a value in one recording and a key in the other. */
  private pairRenamed(ours: readonly XmlElement[], theirs: readonly XmlElement[]): void {
    const isKeyed = (macro: Macro, element: XmlElement): boolean => keyOf(macro, element) !== element.tag;
    const byInitials = groupBy(theirs, ({ tag }) => initialsOf(tag));
    for (const element of ours) {
      const renamed = byInitials
        .get(initialsOf(element.tag))
        ?.slice(0, MOST_RENAMED)
        .find(
          (each) =>
            !this.taken.has(each) &&
            !(isKeyed(this.macro, element) && isKeyed(this.other, each)) &&
            isRespelling(element.tag, each.tag),
        );
      if (renamed) this.pair(element, renamed);
    }
  }
}

const MOST_RENAMED = 20;

function keyOf(macro: Macro, element: XmlElement): string {
  const key = labelsOf(macro).keyOf(element);
  const identity = identityOf(macro.text, element);
  return key && key.name !== 'KEY' ? `${identity}[${macro.text.slice(key.start, key.end)}]` : identity;
}

function descendantsOf(root: XmlElement): XmlElement[] {
  const all: XmlElement[] = [];
  walk(root, (element) => all.push(element));
  return all;
}

function initialsOf(tag: string): string {
  return wordsOf(tag)
    .map((word) => word.charAt(0))
    .join('');
}

/** AvgElemSize is AverageElementSize, but MinSize is not MaxSize, and Size1 is not Size12. */
function isRespelling(tag: string, otherTag: string): boolean {
  const abbreviates = (short: string, long: string): boolean =>
    short.length > 2 && !/\d/.test(long) && new RegExp(`^${short.replace(/\B/g, '.*')}`).test(long);
  const others = wordsOf(otherTag);
  return (
    tag === otherTag ||
    (others.length > 0 &&
      wordsOf(tag).every((word, index) => {
        const other = others[index] ?? '';
        return word === other || abbreviates(word, other) || abbreviates(other, word);
      }))
  );
}
