/** Reads a script's bytes as Python does, since what a script sends is what Python has read. */
import iconv from 'iconv-lite';
import { compactName, UNREADABLE, UTF_8, type Codec } from './codecs';
import tables from './python-codecs.json';

/** How one of Python's codecs differs from a table of iconv-lite. Byte sequences are in hexadecimal. */
export interface PythonCodecTable {
  /** Its other names, with spaces between them. */
  readonly aliases: string;
  /** iconv-lite's name for the table. It is `ascii` where iconv-lite has nothing closer. */
  readonly base: string;
  /** What Python reads where the base reads another character, or none. */
  readonly corrections?: Readonly<Record<string, string | undefined>>;
  /** Ranges, such as `8740-879c`, in which the base reads characters and Python does not. */
  readonly refused?: string;
}

/** The longest character is one of GB 18030. */
const MAX_CHARACTER_BYTES = 4;

/** The codec that a coding line names, if Python knows it. */
export function pythonCodecNamed(label: string): Codec | undefined {
  const wanted = compactName(withoutSuffix(label));
  const all = Object.entries<PythonCodecTable>(tables);
  const found =
    all.find(([, { aliases }]) =>
      aliases.split(' ').some((alias) => alias && compactName(alias) === wanted),
    ) ?? all.find(([name]) => compactName(name) === wanted);
  if (!found) return undefined;
  const [name, table] = found;
  return name === 'utf_8' ? UTF_8 : new PythonCodec(name, table);
}

/** After these names Python ignores a suffix, such as the `-unix` that Emacs adds. */
function withoutSuffix(label: string): string {
  const name = `${label.toLowerCase().replaceAll('_', '-')}-`;
  if (name.startsWith('utf-8-')) return 'utf_8';
  return /^(?:latin|iso-8859|iso-latin)-1-/.test(name) ? 'latin_1' : label;
}

class PythonCodec implements Codec {
  readonly base: string;
  private readonly corrections: Map<string, string | undefined>;
  private readonly refused: string[][];
  /** By byte sequence. Undefined stands for a sequence that is not a whole character. */
  private readonly characters = new Map<string, string | undefined>();
  private readonly sequences = new Map<string, string>();

  constructor(
    readonly name: string,
    { base, corrections = {}, refused }: PythonCodecTable,
  ) {
    this.base = base;
    this.corrections = new Map(Object.entries(corrections));
    this.refused = refused?.split(' ').map((range) => range.split('-')) ?? [];
  }

  decode(bytes: Buffer): string {
    const hex = bytes.toString('hex');
    const text: string[] = [];
    for (let offset = 0; offset < hex.length;) {
      const { character, sequence } = this.characterAt(hex, offset);
      text.push(character);
      offset += sequence.length;
    }
    return text.join('');
  }

  encode(text: string): Buffer {
    return Buffer.from(Array.from(text, (character) => this.sequenceOf(character)).join(''), 'hex');
  }

  /** No character's bytes start with those of another, so the shortest sequence that is whole is the right one. */
  private characterAt(hex: string, offset: number): { character: string; sequence: string } {
    for (let length = 1; length <= MAX_CHARACTER_BYTES; length++) {
      const sequence = hex.slice(offset, offset + 2 * length);
      const character = this.characterOf(sequence);
      if (character !== undefined) return { character, sequence };
    }
    return { character: UNREADABLE, sequence: hex.slice(offset, offset + 2) };
  }

  private characterOf(sequence: string): string | undefined {
    if (!this.characters.has(sequence))
      this.characters.set(sequence, this.corrections.get(sequence) ?? this.lookUpInBase(sequence));
    return this.characters.get(sequence);
  }

  private lookUpInBase(sequence: string): string | undefined {
    const character = iconv.decode(Buffer.from(sequence, 'hex'), this.base, { stripBOM: false });
    if (character.includes(UNREADABLE)) return undefined;
    const isRefused = this.refused.some(
      ([first = sequence, last = first]) =>
        sequence.length === first.length && first <= sequence && sequence <= last,
    );
    return isRefused ? UNREADABLE : character;
  }

  private sequenceOf(character: string): string {
    let sequence = this.sequences.get(character);
    if (sequence === undefined) {
      const inBase = iconv.encode(character, this.base).toString('hex');
      sequence =
        this.characterOf(inBase) === character ? inBase : (this.knownSequenceOf(character) ?? inBase);
      this.sequences.set(character, sequence);
    }
    return sequence;
  }

  /** The base cannot write all that it reads, such as the user-defined characters of cp932. */
  private knownSequenceOf(character: string): string | undefined {
    return [...this.corrections, ...this.characters].find(([, each]) => each === character)?.[0];
  }
}
