import iconv from 'iconv-lite';

export interface Codec {
  /** As iconv-lite knows it. */
  readonly name: string;
  /** Bytes that are not of this encoding give U+FFFD. */
  decode(bytes: Buffer): string;
  encode(text: string): Buffer;
}

export const UTF_8: Codec = {
  name: 'utf-8',
  decode: (bytes) => bytes.toString('utf8'),
  encode: (text) => Buffer.from(text, 'utf8'),
};

/** Names that Python and .NET use, and iconv-lite does not. */
const ALIASES = new Map([
  ['utf8sig', 'utf-8'],
  ['utf8', 'utf-8'],
  ['u8', 'utf-8'],
  ['latin', 'latin1'],
  ['ujis', 'euc-jp'],
  ['uhc', 'cp949'],
]);

/** iconv-lite reads Shift-JIS as Windows does. Python's `shift_jis` reads six characters otherwise. */
const WINDOWS_CHARACTERS = '\uFF5E\u2225\uFF0D\uFFE0\uFFE1\uFFE2';
const JIS_CHARACTERS = '\u301C\u2016\u2212\u00A2\u00A3\u00AC';

export function codecNamed(label: string, language: 'xml' | 'python' = 'xml'): Codec | undefined {
  const compact = label.toLowerCase().replace(/[^a-z\d]/g, '');
  const name = ALIASES.get(compact) ?? label;
  if (name === UTF_8.name) return UTF_8;
  // iconv-lite also knows Node's transfer encodings, which are no character sets.
  if (!iconv.encodingExists(name) || ['hex', 'base64'].includes(compact)) return undefined;
  const isStrictJis = language === 'python' && /^(?:cs)?s(?:hift)?jis$/.test(compact);
  const swap = (text: string, from: string, to: string): string =>
    isStrictJis
      ? text.replace(new RegExp(`[${from}]`, 'g'), (character) => to.charAt(from.indexOf(character)))
      : text;
  return {
    name,
    decode: (bytes) =>
      swap(iconv.decode(bytes, name, { stripBOM: false }), WINDOWS_CHARACTERS, JIS_CHARACTERS),
    encode: (text) => iconv.encode(swap(text, JIS_CHARACTERS, WINDOWS_CHARACTERS), name, { addBOM: false }),
  };
}
