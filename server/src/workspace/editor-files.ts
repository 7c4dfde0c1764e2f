/** An editor decodes and saves files by its own settings, and ignores the encoding that a file declares. */
import { editorIdOf, isShownAs } from '../disk/editor-text';
import { newBytes, readSource } from '../disk/source';
import { readIfPresent, writeAll } from '../disk/write';
import type { FileEncoding } from '../protocol/encoding';

/** Whether the text has the signs of a file that was read in the wrong encoding. */
export function looksGarbled(text: string): boolean {
  return /[\uFFFD\0]/.test(text);
}

export async function compareWithShown(path: string, shown: string): Promise<FileEncoding> {
  const source = await readSource(path);
  return {
    id: editorIdOf(source),
    isSameText: isShownAs(source, shown),
    isGarbled: looksGarbled(shown) && !looksGarbled(source.text),
  };
}

/** Saves text in the encoding that it declares, over any file of that name. */
export async function saveAs(path: string, text: string): Promise<void> {
  await writeAll([{ path, content: newBytes(path, text), expected: await readIfPresent(path) }]);
}
