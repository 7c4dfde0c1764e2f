/** Convert holds all its scripts in memory at once. It refuses more than fit, since running out would end the process. */
import { getHeapStatistics } from 'node:v8';
import { FileError } from '../../disk/file-error';
import type { Source } from '../../disk/source';
import { joinedText, Obstacle } from '../../script/pieces';
import type { Script } from '../../script/read';

/** The bytes that each of these needs at the peak of a conversion, measured on scripts that hold little else. */
const BYTES = { character: 12, syntaxNode: 600, command: 5000, value: 900 };
/** The rest of the heap is for reading one more script, and for the garbage collector. */
const USABLE_SHARE = 0.7;
/** A command that is built under `if` may become this many calls. */
const MOST_BRANCHES = 8;

export class MemoryBudget {
  private left = getHeapStatistics().heap_size_limit * USABLE_SHARE;
  private scripts = 0;

  addScript({ path, text }: Source, { nodes, commands }: Script): void {
    // One string that is sent in many places is held once for each of them.
    const sent = commands.map(({ trace }) => (trace instanceof Obstacle ? '' : joinedText(trace.pieces)));
    const sentValues = sent.reduce((sum, xml) => sum + countValues(xml), 0);
    const otherValues = Math.max(0, countValues(text) - sentValues);
    const branching = sent.filter((xml) => xml === '').length;
    this.left -=
      BYTES.character * Math.max(text.length, sent.reduce((sum, xml) => sum + xml.length, 0)) +
      BYTES.syntaxNode * nodes.length +
      BYTES.command * (commands.length + branching * MOST_BRANCHES) +
      BYTES.value * (sentValues + otherValues * (branching > 0 ? MOST_BRANCHES : 1));
    const remedy =
      this.scripts++ === 0
        ? 'Split it into smaller files.'
        : 'Convert fewer scripts at a time. Each run adds to the same library.';
    if (this.left < 0) throw this.refusal(path, remedy);
  }

  addLibrary({ path, text }: Source): void {
    this.left -= BYTES.character * text.length + BYTES.value * countValues(text);
    if (this.left < 0) throw this.refusal(path, 'Convert fewer scripts at a time, or into another library.');
  }

  private refusal(path: string, remedy: string): FileError {
    return new FileError(path, `With this file the conversion passes the limit of its memory, so nothing was converted. ${remedy}`);
  }
}

/** Roughly: each attribute and each element. */
function countValues(xml: string): number {
  return xml.match(/=\\?["']|<[A-Za-z]/g)?.length ?? 0;
}
