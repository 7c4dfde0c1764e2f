/** The words that an engineer would use for an element or a value. */
import { decode } from '../../xml/characters';
import { attributeOf, type XmlAttribute, type XmlElement } from '../../xml/tree';
import { wordsOf } from '../identifiers';
import type { Value } from '../model';
import { isSelection } from '../values';

const PLURALS = new Map([
  ['body', 'bodies'],
  ['group', 'groups'],
  ['face', 'faces'],
  ['edge', 'edges'],
  ['node', 'nodes'],
  ['vertex', 'vertices'],
  ['element', 'elements'],
]);

/** A key can be a whole sentence. */
const LONGEST_KEY = 6;

export class Labels {
  private readonly wordsByText = new Map<string, readonly string[]>();
  private readonly repeatedTagsByParent = new Map<XmlElement, ReadonlySet<string>>();

  constructor(private readonly text: string) {}

  /** `<Cones MaxValue>` gives cones, max. `<Body>` text gives bodies. */
  ofValue(value: Value): readonly string[] {
    const { element, attribute } = value;
    if (isSelection(value)) return this.words(element.tag).map((word) => PLURALS.get(word) ?? word);
    // A key is named after its element's tag, because its own text says nothing of what it is.
    const own =
      attribute && attribute === this.keyOf(element) ? this.words(element.tag) : this.ofElement(element);
    if (!attribute) return own;
    return [...own, ...this.words(attribute.name).filter((word) => word !== 'value' && !own.includes(word))];
  }

  ofElement(element: XmlElement): readonly string[] {
    const key = this.keyOf(element) ?? this.rowKeyOf(element);
    const words = key ? this.words(decode(this.text.slice(key.start, key.end), key.quote)) : [];
    return words.length > 0 ? words.slice(0, LONGEST_KEY) : this.words(element.tag);
  }

  /** The attribute that tells an element from its siblings of the same tag. */
  keyOf(element: XmlElement): XmlAttribute | undefined {
    const name = attributeOf(element, 'Name') ?? attributeOf(element, 'NAME');
    const namesSomething = element.attributes.length > 1 || element.children.length > 0;
    const key =
      attributeOf(element, 'KEY') ?? (name && namesSomething && this.isRepeated(element) ? name : undefined);
    return key && !this.text.slice(key.start, key.end).includes('{{') ? key : undefined;
  }

  /** The cells of a table row, such as `<COLUMN>` in `<ITEM KEY>`, go by the row's key. */
  private rowKeyOf({ tag, parent }: XmlElement): XmlAttribute | undefined {
    return parent && tag === tag.toUpperCase() ? attributeOf(parent, 'KEY') : undefined;
  }

  private isRepeated({ tag, parent }: XmlElement): boolean {
    if (!parent) return false;
    let repeated = this.repeatedTagsByParent.get(parent);
    if (!repeated) {
      const seen = new Set<string>();
      repeated = new Set(
        parent.children.map((child) => child.tag).filter((each) => seen.size === seen.add(each).size),
      );
      this.repeatedTagsByParent.set(parent, repeated);
    }
    return repeated.has(tag);
  }

  private words(label: string): readonly string[] {
    let words = this.wordsByText.get(label);
    if (!words) this.wordsByText.set(label, (words = wordsOf(label)));
    return words;
  }
}

/** Whether two words are the same but for the plural. */
export function isSameWord(a: string, b: string): boolean {
  return a === b || PLURALS.get(a) === b || PLURALS.get(b) === a || `${a}s` === b || `${b}s` === a;
}
