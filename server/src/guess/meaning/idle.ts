/** A dialog records all its fields, also those of modes that are off. SimLab ignores what they hold. */
import { memoize } from '../../base/collections';
import type { XmlElement } from '../../xml/tree';
import { wordsOf } from '../../macro/identifiers';
import type { RecordedCommand, RecordedValue } from './recording';

const OFF = /^(?:0|false|off|no)$/i;
const CHECK_BOX = /^check(?:ed|box)?$/i;
const SWITCH_WORD = /^(?:use|enable|is|apply|include|flag|check|checked|on)$/;

/** Ways to state one boundary condition, of which a drop-down list picks one. */
const ALTERNATIVES = [/\bvelocity\b/, /\b(?:rate|flow|flux)\b/, /\bpressure\b/];

interface Switches {
  /** Whatever stands in these is ignored. */
  readonly offElements: ReadonlySet<XmlElement>;
  /** By parent: what each switch that is off is for, such as "gravity" for `<UseGravity Value="0"/>`. */
  readonly offLabels: ReadonlyMap<XmlElement | undefined, ReadonlySet<string>>;
  /** The alternatives that were not picked. */
  readonly offWords: readonly RegExp[];
}

export function isIdle({ value, command, field, text }: RecordedValue): boolean {
  if (OFF.test(text)) return false;
  const { offElements, offLabels, offWords } = switchesOf(command);
  for (let at: XmlElement | undefined = value.element; at && at !== command.element; at = at.parent)
    if (offElements.has(at)) return true;
  const labels = offLabels.get(value.element.parent);
  const startsWithOffLabel = field.words.some((_, last) =>
    labels?.has(field.words.slice(0, last + 1).join(' ')),
  );
  return (
    startsWithOffLabel ||
    (!field.topic.isSetting && offWords.some((word) => word.test(field.words.join(' '))))
  );
}

const switchesOf = memoize(({ values, element: root }: RecordedCommand): Switches => {
  const offElements = new Set<XmlElement>();
  const offLabels = new Map<XmlElement | undefined, Set<string>>();
  const modes = new Set<string>();
  for (const { value, field, text } of values) {
    const { element, attribute } = value;
    if (!attribute || element === root) continue;
    if (field.topic.isSetting) modes.add(wordsOf(text.slice(0, 100)).join(' '));
    if (!OFF.test(text)) continue;
    if (CHECK_BOX.test(attribute.name)) {
      // A table's check box stands in a cell of its own, and is for the whole row.
      offElements.add(attribute.name === 'CHECK' && element.parent ? element.parent : element);
    } else if (attribute.name === 'Value' && !field.topic.isSetting) {
      // In <Cones MaxValue="6 mm" Value="0"/> and <CreateGrp Name="Top" Value="0"/>, Value is the switch.
      offElements.add(element);
    } else continue;
    const label = field.words.filter((word) => !SWITCH_WORD.test(word)).join(' ');
    if (!field.topic.isMainMeasure || field.topic.isSwitch)
      offLabels.set(element.parent, (offLabels.get(element.parent) ?? new Set()).add(label));
  }
  for (const section of sectionsOfOtherModes(root, modes)) offElements.add(section);
  const unpicked = ALTERNATIVES.filter((word) => ![...modes].some((mode) => word.test(mode)));
  return { offElements, offLabels, offWords: unpicked.length < ALTERNATIVES.length ? unpicked : [] };
});

/** With the mode Tri, that is `<Quad>`: it stands beside `<Tri>`, and has some of the same fields. */
function sectionsOfOtherModes({ children }: XmlElement, modes: ReadonlySet<string>): XmlElement[] {
  const isPicked = (section: XmlElement): boolean => modes.has(wordsOf(section.tag).join(' '));
  const sections = children.filter((child) => child.children.length > 0);
  const fields = new Set(
    sections.filter(isPicked).flatMap((section) => section.children.map(({ tag }) => tag)),
  );
  fields.delete('Entities');
  return sections.filter(
    (section) => !isPicked(section) && section.children.some(({ tag }) => fields.has(tag)),
  );
}
