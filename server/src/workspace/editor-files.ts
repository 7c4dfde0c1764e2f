/** An editor decodes and saves files by its own settings, and ignores the encoding that a file declares. */
import { isPythonName } from '../base/file-names';
import { withLineFeeds } from '../base/text';
import { asPythonReads } from '../disk/coding-line';
import { compactName } from '../disk/encoding';
import { newBytes, readSource, type Source } from '../disk/source';
import { readIfPresent, writeAll } from '../disk/write';
import type { FileEncoding } from '../protocol/encoding';

/** VS Code's ids, where they are not simply the name without its punctuation. */
const EDITOR_IDS: readonly (readonly [RegExp, string])[] = [
  [/^(?:(?:cs)?s(?:hift)?jis|(?:cp|ms|windows)?932|windows31j|mskanji)$/, 'shiftjis'],
  [/^(?:(?:cp|ms|windows)?949|ksc5601\d*)$/, 'euckr'],
  [/^(?:cp|ms|windows)?936$/, 'gbk'],
  [/^big5$/, 'cp950'],
  [/^(?:latin1|l1)$/, 'iso88591'],
  [/^(?:us)?ascii$/, 'utf8'],
  [/^(?:cp|win)?(125\d|874)$/, 'windows$1'],
];

/** Whether the text has the signs of a file that was read in the wrong encoding. */
export function looksGarbled(text: string): boolean {
  return /[\uFFFD\0]/.test(text);
}

/** Line ends do not count, since the editor evens them. */
export async function compareWithShown(path: string, shown: string): Promise<FileEncoding> {
  const source = await readSource(path);
  return {
    id: editorIdOf(source),
    isSameText:
      withLineFeeds(isPythonName(path) && !source.hasMark ? asPythonReads(shown) : shown) ===
      withLineFeeds(source.text),
    isGarbled: looksGarbled(shown) && !looksGarbled(source.text),
  };
}

function editorIdOf({ encoding, hasMark }: Source): string {
  const name = compactName(encoding);
  if (name === 'utf8' && hasMark) return 'utf8bom';
  const [pattern, id] = EDITOR_IDS.find(([candidate]) => candidate.test(name)) ?? [name, name];
  return name.replace(pattern, id);
}

/** Saves text in the encoding that it declares, over any file of that name. */
export async function saveAs(path: string, text: string): Promise<void> {
  await writeAll([{ path, content: newBytes(path, text), expected: await readIfPresent(path) }]);
}
