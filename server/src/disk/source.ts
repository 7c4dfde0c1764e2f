/** The one place where users' files become text, and edited text becomes bytes again. */
import { stat } from 'node:fs/promises';
import { isPythonName } from '../base/file-names';
import { FILE_TOO_LARGE, MAX_FILE_BYTES } from '../base/limits';
import { applyEdits, insert, shorten, type Edit } from '../base/text';
import { codecNamed, UNREADABLE, type Codec } from './codecs';
import { explain, FileError, fileErrorsIn } from './file-error';
import { readUnlocked } from './locks';
import { pythonCodecNamed } from './python-codecs';

export interface Source {
  readonly path: string;
  /** Without a byte-order mark. Line ends are as in the file. */
  readonly text: string;
  readonly bytes: Buffer;
  readonly codec: Codec;
  readonly bomLength: number;
}

/** A declaration stands at the start of a file. */
const HEAD_LENGTH = 1024;

const SIGNATURES = [
  { start: /^\xEF\xBB\xBF/, encoding: 'utf-8', bomLength: 3 },
  { start: /^\xFF\xFE\0\0/, encoding: 'utf-32le', bomLength: 4 },
  { start: /^\0\0\xFE\xFF/, encoding: 'utf-32be', bomLength: 4 },
  { start: /^\xFF\xFE/, encoding: 'utf-16le', bomLength: 2 },
  { start: /^\xFE\xFF/, encoding: 'utf-16be', bomLength: 2 },
  { start: /^[^\0]\0[^\0]\0/, encoding: 'utf-16le', bomLength: 0 },
  { start: /^\0[^\0]\0[^\0]/, encoding: 'utf-16be', bomLength: 0 },
];

const LANGUAGES = {
  xml: {
    declaration: /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"']*)["']/,
    example: '<?xml version="1.0" encoding="Shift_JIS"?>',
    codecNamed,
  },
  python: {
    // A comment that holds `coding: name`, on line 1, or on line 2 below a comment or a blank line.
    declaration: /^(?:[ \t\f]*(?:#.*)?(?:\r\n?|\n))??[ \t\f]*#.*?coding[:=][ \t]*([\w.-]+)/,
    example: '# coding: shift_jis',
    codecNamed: pythonCodecNamed,
  },
};

export async function readSource(path: string): Promise<Source> {
  try {
    if ((await stat(path)).size > MAX_FILE_BYTES) throw new FileError(path, FILE_TOO_LARGE);
    return decodeSource(path, await readUnlocked(path));
  } catch (thrown) {
    throw explain(thrown, path, 'Cannot read this file');
  }
}

/** A byte-order mark decides, then what the file declares. Anything else must be UTF-8: we never guess. */
export function decodeSource(path: string, bytes: Buffer): Source {
  const language = LANGUAGES[isPythonName(path) ? 'python' : 'xml'];
  const head = bytes.toString('latin1', 0, HEAD_LENGTH);
  const signature = SIGNATURES.find(({ start }) => start.test(head));
  const declared = language.declaration.exec(head)?.[1];
  // If encoding="UTF-16" can be read byte by byte, the file has since been saved as UTF-8.
  const label = declared === undefined || /^utf[-_]?(?:16|32)/i.test(declared) ? 'utf-8' : declared;
  const codec = signature ? codecNamed(signature.encoding) : language.codecNamed(label);
  if (!codec)
    throw new FileError(
      path,
      `The encoding "${shorten(label)}" is unknown. Save the file as UTF-8, and remove that name.`,
    );

  const bomLength = signature?.bomLength ?? 0;
  const text = codec.decode(bytes.subarray(bomLength));
  const source = { path, text, bytes, codec, bomLength };
  const bad = firstUndecodable(source);
  if (bad === undefined) return source;
  const advice =
    !signature && declared === undefined
      ? `This file is not UTF-8, and does not say what its encoding is. Save it as UTF-8, or name the encoding on its first line, as in ${language.example}`
      : adviceOnClaimed(codec);
  throw errorAt(source, bad, advice);
}

function adviceOnClaimed({ name, base }: Codec): string {
  if (name === 'mbcs' || name === 'oem')
    return `What this character is in ${name} depends on the computer that runs the script. Name the code page instead, as in # coding: cp1252, or save the file as UTF-8.`;
  if (base === 'ascii' && name !== base)
    return `SimLab Macros cannot read this character in ${name}. Save the file as UTF-8, and remove that name.`;
  return `This text is not valid ${name}, the encoding that the file claims. Save it as UTF-8, or name its true encoding.`;
}

/** The file's bytes with the edits applied. Every byte outside an edit is kept. */
export function editedBytes(source: Source, edits: readonly Edit[]): Buffer {
  const { text, bytes, codec } = source;
  const pieces: Buffer[] = [];
  const byteLength = (start: number, end: number): number => codec.encode(text.slice(start, end)).length;
  let [offset, kept, position] = [0, 0, source.bomLength];
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    const encoded = codec.encode(edit.text);
    if (codec.decode(encoded) !== edit.text) {
      throw errorAt(
        source,
        edit.start,
        `The new text cannot be written in ${codec.name}. Save the file as UTF-8 first.`,
      );
    }
    position += byteLength(offset, edit.start);
    pieces.push(bytes.subarray(kept, position), encoded);
    position += byteLength(edit.start, edit.end);
    [offset, kept] = [edit.end, position];
  }
  const wanted = applyEdits(text, edits);
  const isRight = (candidate: Buffer): boolean =>
    codec.decode(candidate.subarray(source.bomLength)) === wanted;
  const spliced = Buffer.concat([...pieces, bytes.subarray(kept)]);
  if (isRight(spliced)) return spliced;
  // GBK has a short and a long form of "€", which throws the offsets out. Encoding afresh keeps the text.
  const encoded = Buffer.concat([bytes.subarray(0, source.bomLength), codec.encode(wanted)]);
  if (isRight(encoded)) return encoded;
  throw errorAt(source, 0, `This file cannot be edited in ${codec.name}. Save it as UTF-8 first.`);
}

/** The bytes of a new file, in the encoding that its text declares. */
export function newBytes(path: string, text: string): Buffer {
  const { codec } = decodeSource(path, Buffer.from(text.slice(0, HEAD_LENGTH).replace(/\P{ASCII}/gu, '?')));
  return editedBytes({ path, text: '', bytes: Buffer.alloc(0), codec, bomLength: 0 }, [insert(0, text)]);
}

function firstUndecodable({ text, bytes, codec, bomLength }: Source): number | undefined {
  const index = text.indexOf(UNREADABLE);
  if (index < 0) return undefined;
  // A Unicode file may hold the replacement character itself.
  const isGenuine =
    /^(?:utf|gb-?18030)/i.test(codec.name) && codec.encode(text).equals(bytes.subarray(bomLength));
  return isGenuine ? undefined : index;
}

function errorAt(source: Source, start: number, message: string): FileError {
  return fileErrorsIn(source)({ start, message });
}
