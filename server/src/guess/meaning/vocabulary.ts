/** The words of labels. A document has the same labels after each edit, so they are kept from one to the next. */
import { wordsOf } from '../../macro/identifiers';

export type Words = readonly string[];

/** After this many entries a fresh vocabulary is started, so that a server does not grow for ever. */
const MOST_ENTRIES = 20_000;

/** Equal words come as one and the same array, so that callers can group and cache by identity. */
export class Vocabulary {
  private static latest = new Vocabulary();
  private readonly interned = new Map<string, Words>();
  private readonly known = new Set<Words>();
  private readonly wordsByLabel = new Map<string, Words>();

  static shared(): Vocabulary {
    const { interned, wordsByLabel } = this.latest;
    if (interned.size + wordsByLabel.size > MOST_ENTRIES) this.latest = new Vocabulary();
    return this.latest;
  }

  wordsOf(label: string): Words {
    let words = this.wordsByLabel.get(label);
    if (!words) this.wordsByLabel.set(detached(label), (words = this.intern(wordsOf(label))));
    return words;
  }

  intern(words: Words): Words {
    return this.known.has(words) ? words : this.ofName(words.join('_'));
  }

  /** The words of a name such as `mesh_size`. */
  ofName(name: string): Words {
    let words = this.interned.get(name);
    if (!words) {
      const copy = detached(name);
      this.interned.set(copy, (words = copy === '' ? [] : copy.split('_')));
      this.known.add(words);
    }
    return words;
  }
}

/** A slice of a document keeps the whole document in memory, and a copy does not. */
function detached(text: string): string {
  return Buffer.from(text).toString();
}
