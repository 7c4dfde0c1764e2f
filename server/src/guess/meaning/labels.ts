/** The words that an engineer would use for an element or a value. */
import { cached, groupBy } from '../../base/collections';
import { decode } from '../../xml/characters';
import { attributeOf, type XmlAttribute, type XmlElement } from '../../xml/tree';
import { ENTITY_KINDS } from '../../macro/types';
import type { Value } from '../../macro/model';
import { isSelectionPart } from '../../macro/values';
import { Vocabulary, type Words } from './vocabulary';

const PLURALS = new Map<string, string>(
  Object.entries(ENTITY_KINDS).map(([kind, { plural }]) => [kind.toLowerCase(), plural]),
);

/** A key can be a whole sentence. */
const LONGEST_KEY = 6;

/** All the words that it gives are interned in its vocabulary. */
export class Labels {
  readonly vocabulary = Vocabulary.shared();
  private readonly repeatedTagsByParent = new Map<XmlElement, ReadonlySet<string>>();

  constructor(private readonly text: string) {}

  /** `<Cones MaxValue>` gives cones, max. `<Body>` text gives bodies. */
  ofValue(value: Value): Words {
    const { element, attribute } = value;
    if (isSelectionPart(value)) return this.words(PLURALS.get(element.tag.toLowerCase()) ?? element.tag);
    if (!attribute) return this.ofElement(element);
    // A key is named after its element's tag, because its own text says nothing of what it is.
    const own = attribute === this.keyOf(element) ? this.words(element.tag) : this.ofElement(element);
    const suffix = this.suffixOf(element, attribute.name, own);
    return suffix === '' ? own : this.intern([...own, ...this.words(suffix)]);
  }

  /** What an attribute adds to its element's words. The element's main attribute adds nothing. */
  private suffixOf(element: XmlElement, name: string, own: Words): string {
    const type = attributeOf(element, 'TYPE');
    // A table's check box keeps its state in CHECK, and has a blank VALUE.
    if (type && this.text.slice(type.start, type.end) === 'CHECKBOX' && attributeOf(element, 'CHECK')) {
      if (name === 'CHECK') return '';
      if (name === 'VALUE') return 'value';
    }
    const isAdded = (word: string): boolean => word !== 'value' && !own.includes(word);
    if (this.words(name).some(isAdded)) return this.words(name).filter(isAdded).join(' ');
    // Both attributes of <ElementType Value="Tri6" Type="2"/> would be called element_type.
    const rival = element.attributes.find(
      (other) =>
        other.name !== name &&
        other.name !== 'KEY' &&
        !this.words(other.name).some(isAdded) &&
        other.name.toLowerCase() !== name.toLowerCase(),
    );
    if (!rival || this.keyOf(element) === rival) return '';
    const isAboutType = [name, rival.name].some((each) => /^type$/i.test(each));
    if (/^value$/i.test(name)) return isAboutType ? '' : 'value';
    return isAboutType ? 'kind' : '';
  }

  ofElement(element: XmlElement): Words {
    const key = this.keyOf(element) ?? this.rowKeyOf(element);
    const words = key && this.words(decode(this.text.slice(key.start, key.end), key.quote));
    if (!words?.length) return this.words(element.tag);
    return words.length > LONGEST_KEY ? this.intern(words.slice(0, LONGEST_KEY)) : words;
  }

  intern(words: Words): Words {
    return this.vocabulary.intern(words);
  }

  /** The attribute that tells an element from its siblings of the same tag, unless a mark has made it a value. */
  keyOf(element: XmlElement): XmlAttribute | undefined {
    const key = this.recordedKeyOf(element);
    return key && !this.text.slice(key.start, key.end).includes('{{') ? key : undefined;
  }

  /** The same, whether or not it is marked. */
  recordedKeyOf(element: XmlElement): XmlAttribute | undefined {
    const name = attributeOf(element, 'Name') ?? attributeOf(element, 'NAME') ?? attributeOf(element, 'key');
    const namesSomething = element.attributes.length > 1 || element.children.length > 0;
    return (
      attributeOf(element, 'KEY') ?? (name && namesSomething && this.isRepeated(element) ? name : undefined)
    );
  }

  /** The cells of a table row, such as `<COLUMN>` in `<ITEM KEY>`, go by the row's key. */
  private rowKeyOf({ tag, parent }: XmlElement): XmlAttribute | undefined {
    const key = parent && attributeOf(parent, 'KEY');
    return key && tag === tag.toUpperCase() ? key : undefined;
  }

  private isRepeated({ tag, parent }: XmlElement): boolean {
    if (!parent) return false;
    const repeated = cached(this.repeatedTagsByParent, parent, ({ children }) => {
      const groups = [...groupBy(children, (child) => child.tag)];
      return new Set(groups.flatMap(([each, group]) => (group.length > 1 ? each : [])));
    });
    return repeated.has(tag);
  }

  private words(label: string): Words {
    return this.vocabulary.wordsOf(label);
  }
}

/** Whether two words are the same but for the plural. */
export function isSameWord(a: string, b: string): boolean {
  return a === b || PLURALS.get(a) === b || PLURALS.get(b) === a || `${a}s` === b || `${b}s` === a;
}
