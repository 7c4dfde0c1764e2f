import iconv from 'iconv-lite';

export interface Codec {
  readonly name: string;
  /** The table of iconv-lite that it is built on. */
  readonly base: string;
  /** Bytes that are not of this encoding give `UNREADABLE`. */
  decode(bytes: Buffer): string;
  encode(text: string): Buffer;
}

export const UNREADABLE = '\uFFFD';

export const UTF_8: Codec = {
  name: 'utf-8',
  base: 'utf-8',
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

/** The codec that an XML declaration or a byte-order mark names. Scripts have their own: see python-codecs.ts. */
export function codecNamed(label: string): Codec | undefined {
  const name = ALIASES.get(compactName(label)) ?? label;
  if (name === UTF_8.name) return UTF_8;
  // iconv-lite also knows Node's transfer encodings, which are no character sets.
  if (!iconv.encodingExists(name) || ['hex', 'base64'].includes(compactName(label))) return undefined;
  return {
    name,
    base: name,
    decode: (bytes) => iconv.decode(bytes, name, { stripBOM: false }),
    encode: (text) => iconv.encode(text, name, { addBOM: false }),
  };
}

/** `shiftjis` for `Shift_JIS`: people write an encoding's name in any case, and with any punctuation. */
export function compactName(label: string): string {
  return label.toLowerCase().replace(/[^a-z\d]/g, '');
}
