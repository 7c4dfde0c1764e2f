/** A CSV file's bytes as text. Unlike a macro file, a table cannot declare its encoding. */
import iconv from 'iconv-lite';
import { Mistake } from './findings';

const SAVE_AS_CSV = 'Save it as "CSV UTF-8".';
const UNREADABLE = '\uFFFD';

/** UTF-32 comes first, because its mark starts with that of UTF-16. */
const MARKED_ENCODINGS = ['utf-32le', 'utf-32be', 'utf-16le', 'utf-16be', 'utf-8'];

/** How .xlsx and .ods files start, and how .xls files do. */
const WORKBOOK_SIGNATURES = ['PK\x03\x04', '\xD0\xCF\x11\xE0'];

export interface DecodedTable {
  /** Without its byte-order mark. */
  readonly text: string;
  readonly encoding: string;
  /** Says that the code page was used, since the file may have been written in another. */
  readonly note?: string;
}

/** Throws a `Mistake`. `systemCodePage` is asked only for a file that is not Unicode. */
export async function decodeTable(
  bytes: Buffer,
  systemCodePage: () => Promise<string | undefined>,
): Promise<DecodedTable> {
  if (WORKBOOK_SIGNATURES.includes(bytes.toString('latin1', 0, 4)))
    throw new Mistake(`The table is a workbook, although its name ends in .csv. ${SAVE_AS_CSV}`);
  const marked = MARKED_ENCODINGS.find((encoding) => {
    const mark = iconv.encode('\uFEFF', encoding);
    return mark.equals(bytes.subarray(0, mark.length));
  });
  if (marked) return decodeAs(bytes, marked, 'is not in the encoding that the file starts in');
  const codePage = isMostlyUtf8(bytes) ? undefined : await systemCodePage();
  if (codePage === undefined || !iconv.encodingExists(codePage))
    return decodeAs(bytes, 'utf-8', 'is not in UTF-8');
  return {
    ...decodeAs(bytes, codePage, `is neither in UTF-8 nor in this system's code page (${codePage})`),
    note: `The table is not UTF-8, so it was read in this system's code page, ${codePage}.`,
  };
}

/**
 * True even if a row in another encoding was pasted in, since reading the file in a code page would garble all the
 * other rows.
 */
function isMostlyUtf8(bytes: Buffer): boolean {
  const text = bytes.toString();
  if (Buffer.from(text).equals(bytes)) return true;
  return (text.match(/\P{ASCII}/gu)?.length ?? 0) > 2 * (text.split(UNREADABLE).length - 1);
}

function decodeAs(bytes: Buffer, encoding: string, complaint: string): DecodedTable {
  const whole = iconv.decode(bytes, encoding, { stripBOM: false });
  const unreadable = whole.indexOf(UNREADABLE);
  // A Unicode file may hold the replacement character itself.
  if (unreadable >= 0 && !iconv.encode(whole, encoding).equals(bytes))
    throw new Mistake(`Line ${whole.slice(0, unreadable).split('\n').length} ${complaint}. ${SAVE_AS_CSV}`);
  if (whole.includes('\0'))
    throw new Mistake(`The table is not text, or is UTF-16 without a byte-order mark. ${SAVE_AS_CSV}`);
  return { text: whole.replace(/^\uFEFF/, ''), encoding };
}
