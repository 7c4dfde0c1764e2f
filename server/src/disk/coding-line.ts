/** What a Python script's `# coding:` line means. A script sends what Python has read in it. */
import { compactName, HEAD_LENGTH, UTF_8 } from './encoding';

/** A comment that holds `coding: name`, on line 1, or on line 2 below a comment or a blank line. */
export const CODING_LINE = /^(?:[ \t\f]*(?:#.*)?(?:\r\n?|\n))??[ \t\f]*#.*?coding[:=][ \t]*([\w.-]+)/;

interface Coding {
  /** Python's names for the encoding, without punctuation. */
  readonly names: RegExp;
  /** iconv-lite's name for it. */
  readonly encoding: string;
  /** The few characters that iconv-lite and VS Code read in one way, and Python in another. */
  readonly differences?: { readonly library: string; readonly python: string };
}

/** Any other name means the same to Python and to iconv-lite. A test compares them all. */
const CODINGS: readonly Coding[] = [
  { names: /^(?:utf8.*|u8|cp65001)$/, encoding: UTF_8 },
  { names: /^(?:latin1?|isolatin1|iso88591)(?:unix|dos|mac)?$/, encoding: 'latin1' },
  {
    names: /^(?:cs)?s(?:hift)?jis$/,
    encoding: 'shift_jis',
    differences: { library: '～∥－￠￡￢', python: '〜‖−¢£¬' },
  },
  // iconv-lite writes "～" as 8F A2 B7, which is a tilde in Python. The other form, A1 C1, is refused.
  {
    names: /^(?:eucjp|ujis)$/,
    encoding: 'euc-jp',
    differences: { library: '～∥－￠￡￢', python: '~‖−¢£¬' },
  },
  {
    names: /^(?:gb2312.*|chinese|euccn|csiso58gb231280|isoir58)$/,
    encoding: 'gb2312',
    differences: { library: '·—', python: '・―' },
  },
  {
    names: /^(?:cs)?big5$/,
    encoding: 'cp950',
    differences: { library: '‧﹑¯～⊕⊙∕﹨￥￠￡', python: '•､‾∼♁☉／＼¥¢£' },
  },
  {
    names: /^gb18030$/,
    encoding: 'gb18030',
    differences: { library: '\u1E3F\uE7C7', python: '\uE7C7\u1E3F' },
  },
  // Beyond ASCII, the first three depend on the computer, and iconv-lite reads the others differently from Python.
  { names: /^(?:mbcs|ansi|oem|mac.*|big5hkscs)$/, encoding: 'ascii' },
];

export function codingNamed(name: string): Omit<Coding, 'names'> {
  return CODINGS.find(({ names }) => names.test(compactName(name))) ?? { encoding: name };
}

/** From a script's text as iconv-lite or the editor reads it. Shift-JIS 81 60 is "～" there, and "〜" in Python. */
export function asPythonReads(script: string): string {
  return translated(script, 'library', 'python');
}

export function asLibraryReads(script: string): string {
  return translated(script, 'python', 'library');
}

type Reader = keyof NonNullable<Coding['differences']>;

function translated(script: string, from: Reader, to: Reader): string {
  const { differences } = codingNamed(CODING_LINE.exec(script.slice(0, HEAD_LENGTH))?.[1] ?? UTF_8);
  if (!differences) return script;
  return script.replace(
    /\P{ASCII}/gu,
    (character) => differences[to][differences[from].indexOf(character)] ?? character,
  );
}
