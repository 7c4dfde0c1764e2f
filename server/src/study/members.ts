/** Which other files count with an input: the parts of an assembly, the includes of a deck, or all in a folder. */
import { posix } from 'node:path';
import { CAD_FILE, formatOf } from '../guess/meaning/files';
import type { Members } from './stored-run';

/** run-notes.py skips the same folders. */
export const SKIPPED_FOLDERS = ['**/.*/**', '**/*_runs/**', '**/__pycache__/**'];
export const MOST_MEMBERS = 5000;

const ASSEMBLY = /\.(?:asm|catproduct|sldasm|iam|3dxml|plmxml)(?:\.\d+)?$/i;
/** What an assembly may refer to, besides the CAD files that are imported by themselves. */
const OTHER_PART = /\.(?:catshape|model|3dxml|3drep|plmxml)$/;
const DECK_FORMATS = ['Nastran or OptiStruct', 'Abaqus', 'LS-DYNA', 'Ansys'];
/** Hidden files, the lock files of Office and SolidWorks, and what Windows keeps about a folder. */
const NOT_CONTENT = String.raw`\.|~\$|thumbs\.db$|desktop\.ini$`;
/** A study changes these itself. */
const OUR_ENDINGS = String.raw`\.simlab\.(?:xml|ts)|_(?:simlab|batch|tree)\.py|_results(?:\.yours.*)?\.csv|_report\.html|LogFile\.txt`;

/** For `Members.pattern`. `held` says what the folder holds of the study itself, whose files are left out. */
export function memberPattern(
  path: string,
  isFolder: boolean,
  held: { hasMacro?: boolean; tableName?: string } = {},
): string {
  if (!isFolder && !isDeck(path)) return `^(?!${NOT_CONTENT}).*(?:${CAD_FILE.source}|${OTHER_PART.source})`;
  const table = held.tableName && posix.parse(held.tableName).name.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const leftOut = [
    NOT_CONTENT,
    table && String.raw`${table}\.(?:csv|xlsx)$`,
    (table ?? held.hasMacro) && `.*(?:${OUR_ENDINGS})$`,
  ];
  return `^(?!${leftOut.filter(Boolean).join('|')})`;
}

/** Whether a file at this path, or the files in this folder, would count with an input. */
export function wouldBeMember({ folder, pattern }: Members, path: string, isFolder: boolean): boolean {
  return isBelow(path, folder) && (isFolder || new RegExp(pattern, 'i').test(posix.basename(path)));
}

export function isBelow(path: string, folder: string): boolean {
  return `${path}/`.toLowerCase().startsWith(posix.join(folder, '/').toLowerCase());
}

export function isAssemblyByName(path: string): boolean {
  return ASSEMBLY.test(path);
}

/** For a kind of file that may or may not refer to others: whether a stretch of its bytes shows that it does. */
export function referenceTestFor(path: string): ((text: string) => boolean) | undefined {
  const name = posix.basename(path).toLowerCase();
  if (isDeck(path)) return (text) => /^[ \t]*(?:[*#]?INCLUDE|\/INPUT)\b/im.test(text);
  if (formatOf(path) === 'STEP') return (text) => /DOCUMENT_FILE\s*\(/.test(text);
  // NX and JT give an assembly the extension of a part, so we look for the name of another such file.
  if (!/\.(?:prt|jt)$/.test(name)) return undefined;
  const mention = new RegExp(`\\w\\${posix.extname(name)}\\b`, 'gi');
  return (text) =>
    [...text.matchAll(mention)].some(({ index, 0: { length } }) => {
      const end = index + length;
      return end >= name.length && text.slice(end - name.length, end).toLowerCase() !== name;
    });
}

function isDeck(path: string): boolean {
  return DECK_FORMATS.includes(formatOf(path) ?? '') || /\.rad$/i.test(path);
}
