/** A CSV file's bytes as text. A table cannot declare its encoding, so the user names any other than UTF-8. */
import { isAscii, isUtf8 } from 'node:buffer';
import { compactName, decode, encode, firstUnreadable, UTF_8, type Decoded } from '../../disk/encoding';
import { FileError } from '../../disk/file-error';
import { readIfPresent, writeAll } from '../../disk/write';
import type { TableText } from '../../protocol/encoding';

const SAVE_AS_CSV = 'Save it as "CSV UTF-8".';

/** How .xlsx and .ods files start, and how .xls files do. */
const WORKBOOK_SIGNATURES = ['PK\x03\x04', '\xD0\xCF\x11\xE0'];

/** The code pages in which Excel saves a plain "CSV". */
const CODE_PAGES = Object.entries({
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  shift_jis: 'Japanese',
  gbk: 'Simplified Chinese',
  cp950: 'Traditional Chinese',
  cp949: 'Korean',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-1257': 'Baltic',
  'windows-1258': 'Vietnamese',
  'windows-874': 'Thai',
  cp850: 'Western European (MS-DOS)',
  macintosh: 'Western European (Mac)',
});

export interface DecodedTable extends Decoded {
  /** Why the text is not what the table's author wrote. */
  readonly mistake?: { readonly start: number; readonly message: string };
}

export function decodeTable(bytes: Buffer, named?: string): DecodedTable {
  const table = decode(bytes, named);
  return { ...table, mistake: mistakeIn(table) };
}

function mistakeIn(table: Decoded): DecodedTable['mistake'] {
  const { bytes, text, encoding, hasMark } = table;
  const atStart = (message: string): DecodedTable['mistake'] => ({ start: 0, message });
  if (WORKBOOK_SIGNATURES.includes(bytes.toString('latin1', 0, 4)))
    return atStart(`The table is a workbook, although its name ends in .csv. ${SAVE_AS_CSV}`);
  if (text.includes('\0'))
    return atStart(`The table is not text, or is UTF-16 without a byte-order mark. ${SAVE_AS_CSV}`);
  const isReadAsUtf8 = compactName(encoding) === compactName(UTF_8);
  // A name that is left over from before the table was saved as UTF-8 would garble every letter in silence.
  if (!/^utf/i.test(encoding) && isUtf8(bytes) && !isAscii(bytes))
    return atStart(
      `The table is valid UTF-8, so reading it as ${encoding} would garble its letters. Leave out --encoding, or in VS Code reopen the table as UTF-8. If it really is ${encoding}: ${SAVE_AS_CSV}`,
    );
  const start = firstUnreadable(table);
  if (start === undefined) return undefined;
  if (hasMark)
    return {
      start,
      message: `This character is not in ${encoding}, the encoding that the table starts in. Type it again.`,
    };
  const cause = isReadAsUtf8
    ? 'This character is not UTF-8. Excel saves a plain "CSV" in the code page of its computer.'
    : `This character is not valid ${encoding}.`;
  return {
    start,
    message: `${cause} Name the table's encoding, as in --encoding windows-1252, or save it as "CSV UTF-8". In VS Code, click "Save as UTF-8" above the table.`,
  };
}

/** The table's words beyond ASCII in each code page that can read them. Only the user knows which are right. */
export async function textsOfTable(path: string): Promise<TableText[]> {
  const bytes = (await readIfPresent(path)) ?? Buffer.alloc(0);
  return CODE_PAGES.flatMap(([encoding, language]) => {
    const { text, mistake } = decodeTable(bytes, encoding);
    const cells = new Set(text.split(/[,;\t\r\n]/).filter((cell) => /\P{ASCII}/u.test(cell)));
    return mistake || cells.size === 0
      ? []
      : { encoding, language, sample: [...cells].join(', ').slice(0, 200) };
  });
}

/** With a byte-order mark, without which Excel would read the table in its code page again. */
export async function saveTableAsUtf8(path: string, encoding: string): Promise<void> {
  const expected = await readIfPresent(path);
  if (!expected) throw new FileError(path, 'The table is missing.');
  const { text, mistake } = decodeTable(expected, encoding);
  if (mistake) throw new FileError(path, mistake.message);
  await writeAll([{ path, content: encode(text, { encoding: UTF_8, hasMark: true }), expected }]);
}
