/** Reads and edits macro files and scripts, in the encoding that each states. */
import { stat } from 'node:fs/promises';
import { isPythonName } from '../base/file-names';
import { FILE_TOO_LARGE, MAX_FILE_BYTES } from '../base/limits';
import { applyEdits, insert, shorten, type Edit } from '../base/text';
import { asLibraryReads, asPythonReads, CODING_LINE, codingNamed } from './coding-line';
import {
  decode,
  encode,
  encodingOfMark,
  firstChanged,
  firstUnreadable,
  HEAD_LENGTH,
  isEncoding,
  UTF_8,
  type Decoded,
} from './encoding';
import { explain, FileError, fileErrorsIn } from './file-error';
import { readUnlocked } from './locks';

export interface Source extends Decoded {
  readonly path: string;
}

const XML_DECLARATION = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"']*)["']/;

export async function readSource(path: string): Promise<Source> {
  try {
    if ((await stat(path)).size > MAX_FILE_BYTES) throw new FileError(path, FILE_TOO_LARGE);
    return decodeSource(path, await readUnlocked(path));
  } catch (thrown) {
    throw explain(thrown, path, 'Cannot read this file');
  }
}

/** A byte-order mark decides, then what the file declares. Anything else must be UTF-8. */
export function decodeSource(path: string, bytes: Buffer): Source {
  const isScript = isPythonName(path);
  const stated =
    encodingOfMark(bytes) ?? declaredEncoding(bytes.toString('latin1', 0, HEAD_LENGTH), isScript);
  const encoding = isScript ? codingNamed(stated ?? UTF_8).encoding : (stated ?? UTF_8);
  if (!isEncoding(encoding))
    throw new FileError(
      path,
      `The encoding "${shorten(stated ?? '')}" is unknown. Save the file as UTF-8, and remove that name.`,
    );
  const file = { path, ...decode(bytes, encoding) };
  const bad = firstUnreadable(file);
  if (bad !== undefined) throw errorAt(file, bad, adviceOnUnreadable(file, stated));
  if (!isScript || file.hasMark) return file;
  // Python may tell two byte forms of a character apart, so only the usual form is sure to be read alike.
  requireSameBytes(file);
  return { ...file, text: asPythonReads(file.text) };
}

function declaredEncoding(head: string, isScript: boolean): string | undefined {
  // XML states the byte order of UTF-16 by its first "<".
  if (head.startsWith('<\0')) return 'utf-16le';
  if (head.startsWith('\0<')) return 'utf-16be';
  const declared = (isScript ? CODING_LINE : XML_DECLARATION).exec(head)?.[1];
  // If encoding="UTF-16" can be read byte by byte, the file has since been saved as UTF-8.
  return /^utf[-_]?(?:8$|16|32)/i.test(declared ?? '') ? UTF_8 : declared;
}

function adviceOnUnreadable({ path, encoding }: Source, stated: string | undefined): string {
  const example = isPythonName(path) ? '# coding: shift_jis' : '<?xml version="1.0" encoding="Shift_JIS"?>';
  if (stated === undefined)
    return `This file is not UTF-8, and does not say what its encoding is. Save it as UTF-8, or name the encoding on its first line, as in ${example}`;
  if (encoding === 'ascii')
    return `Only ASCII can be read in a file that names ${stated}. Save it as UTF-8 and remove that name, or name its code page, such as cp1252.`;
  return `This text is not valid ${stated}, the encoding that the file claims. Save it as UTF-8, or name its true encoding.`;
}

/** The file's bytes with the edits applied. Every byte outside an edit is kept, or the file is refused. */
export function editedBytes(source: Source, edits: readonly Edit[]): Buffer {
  if (edits.length === 0) return source.bytes;
  const forLibrary = (text: string): string =>
    isPythonName(source.path) && !source.hasMark ? asLibraryReads(text) : text;
  requireSameBytes({ ...source, text: forLibrary(source.text) });
  const wanted = forLibrary(applyEdits(source.text, edits));
  const bytes = encode(wanted, source);
  const { text } = decode(bytes, source.encoding);
  if (text === wanted) return bytes;
  const lost = wanted.split('').findIndex((unit, offset) => unit !== text[offset]);
  const message = `The new text cannot be written in ${source.encoding}. Save the file as UTF-8 first.`;
  throw errorAt({ ...source, text: wanted }, lost, message);
}

/** The bytes of a new file, in the encoding that its text declares. */
export function newBytes(path: string, text: string): Buffer {
  const head = decodeSource(path, Buffer.from(text.slice(0, HEAD_LENGTH).replace(/\P{ASCII}/gu, '?')));
  return editedBytes({ ...head, text: '', bytes: Buffer.alloc(0) }, [insert(0, text)]);
}

function requireSameBytes(file: Source): void {
  const changed = firstChanged(file);
  if (changed === undefined) return;
  const message = `This character has an unusual form in ${file.encoding}, and would be saved as other bytes. Type it again, or save the file as UTF-8 and remove the encoding's name.`;
  throw errorAt(file, changed, message);
}

function errorAt(source: Source, start: number, message: string): FileError {
  return fileErrorsIn(source)({ start, message });
}
