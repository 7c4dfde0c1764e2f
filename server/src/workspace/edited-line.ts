/** Results and mistakes name lines of the saved file. This finds such a line among the editor's unsaved changes. */
import { diffArrays } from 'diff';
import { decode } from '../disk/encoding';
import { readIfPresent } from '../disk/write';

/** Lines count from 1. Undefined for a line that was deleted. A changed line is found where its replacement is. */
export async function editedLineOf(path: string, text: string, line: number): Promise<number | undefined> {
  const linesOf = (all: string): string[] => all.split(/\r\n?|\n/).map((each) => each.trim());
  const saved = decode((await readIfPresent(path)) ?? Buffer.from(text)).text;
  const changes = diffArrays(linesOf(saved), linesOf(text));
  let [savedBefore, editedBefore] = [0, 0];
  for (const [index, { added, removed, count }] of changes.entries()) {
    const within = line - savedBefore;
    if (!added && within <= count) {
      if (!removed) return editedBefore + within;
      const next = changes[index + 1];
      return next?.added ? editedBefore + Math.min(within, next.count) : undefined;
    }
    if (!added) savedBefore += count;
    if (!removed) editedBefore += count;
  }
  return line;
}
