/** The one place where bytes become text, and text becomes bytes again. No encoding is ever guessed. */
import iconv from 'iconv-lite';

export const UTF_8 = 'utf-8';

/** What a decoder gives for bytes that are no character. */
export const UNREADABLE = '\uFFFD';

/** A file declares its encoding near its start. */
export const HEAD_LENGTH = 1024;

export interface Encoding {
  readonly encoding: string;
  /** Whether the file starts with a byte-order mark. */
  readonly hasMark: boolean;
}

export interface Decoded extends Encoding {
  /** Without a byte-order mark. Line ends are as in the file. */
  readonly text: string;
  readonly bytes: Buffer;
}

/** UTF-32 comes first, because its mark starts with the mark of UTF-16. */
const MARKS = Object.entries({
  'utf-32le': 'fffe0000',
  'utf-32be': '0000feff',
  'utf-16le': 'fffe',
  'utf-16be': 'feff',
  [UTF_8]: 'efbbbf',
});

export function encodingOfMark(bytes: Buffer): string | undefined {
  return MARKS.find(([, mark]) => bytes.toString('hex', 0, 4).startsWith(mark))?.[0];
}

/** iconv-lite also knows hex and base64, which are no character sets. */
export function isEncoding(name: string): boolean {
  return !/^(?:hex|base64)$/.test(compactName(name)) && iconv.encodingExists(name);
}

/** `shiftjis` for `Shift_JIS`: people write an encoding's name in any case, and with any punctuation. */
export function compactName(name: string): string {
  return name.toLowerCase().replace(/[^a-z\d]/g, '');
}

/** A byte-order mark overrules `named`. Bad bytes become `UNREADABLE`, and `firstUnreadable` finds them. */
export function decode(bytes: Buffer, named = UTF_8): Decoded {
  const marked = encodingOfMark(bytes);
  const encoding = marked ?? named;
  return { text: iconv.decode(bytes, encoding), bytes, encoding, hasMark: marked !== undefined };
}

/** For bytes that come in pieces, which may part in the middle of a character. */
export function decodingStream(encoding: string): NodeJS.ReadWriteStream {
  return iconv.decodeStream(encoding);
}

export function encode(text: string, { encoding, hasMark }: Encoding): Buffer {
  return iconv.encode(text, encoding, { addBOM: hasMark });
}

/** The offset in the text of the first character that would be saved as other bytes than the file has. */
export function firstChanged(file: Decoded): number | undefined {
  const saved = encode(file.text, file);
  if (saved.equals(file.bytes)) return undefined;
  const same = file.bytes.subarray(
    0,
    file.bytes.findIndex((byte, index) => byte !== saved[index]),
  );
  return iconv.decode(same, file.encoding).replace(/\uFFFD$/, '').length;
}

export function firstUnreadable(file: Decoded): number | undefined {
  const offset = file.text.indexOf(UNREADABLE);
  if (offset < 0) return undefined;
  // A Unicode file may hold the replacement character itself.
  return /^(?:utf|gb-?18030)/i.test(file.encoding) ? firstChanged(file) : offset;
}
