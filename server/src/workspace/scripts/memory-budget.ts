/** Convert holds all its scripts in memory at once. It refuses more than fit, since running out would end the process. */
import { getHeapStatistics } from 'node:v8';
import { FileError } from '../../disk/file-error';
import type { Source } from '../../disk/source';
import { joinedText, Obstacle } from '../../script/pieces';
import { simplify, WORD_OR_SIGN } from '../../script/python/simplify';
import type { Script } from '../../script/read';
import { parseScript } from './parser';

/** The bytes that each of these needs at the peak of a conversion, measured on scripts that hold little else. */
const BYTES = { character: 12, syntaxNode: 600, command: 5000, value: 900 };
/** The garbage collector needs the rest of the heap. */
const USABLE_SHARE = 0.7;
/** A command that is built under `if` may become this many calls. */
const MOST_BRANCHES = 8;

export class MemoryBudget {
  private left = getHeapStatistics().heap_size_limit * USABLE_SHARE;
  private scripts = 0;

  /** Throws if the script does not fit beside those that were parsed before. */
  async parse({ path, text }: Source): Promise<Script> {
    const remedy =
      this.scripts++ === 0
        ? 'Split it into smaller files.'
        : 'Convert fewer scripts at a time. Each run adds to the same library.';
    // Parsing a large script could itself fill the memory. A token becomes about one syntax node.
    if (text.length * BYTES.syntaxNode > this.left && countTokens(text) * BYTES.syntaxNode > this.left)
      throw refusal(path, remedy);
    const script = await parseScript(text);
    this.left -= bytesFor(script);
    if (this.left < 0) throw refusal(path, remedy);
    return script;
  }

  addLibrary({ path, text }: Source): void {
    this.left -= BYTES.character * text.length + BYTES.value * countValues(text);
    if (this.left < 0) throw refusal(path, 'Convert fewer scripts at a time, or into another library.');
  }
}

function bytesFor({ text, nodes, commands }: Script): number {
  // One string that is sent in many places is held once for each of them.
  const sent = commands.map(({ trace }) => (trace instanceof Obstacle ? '' : joinedText(trace.pieces)));
  const sentValues = sent.reduce((sum, xml) => sum + countValues(xml), 0);
  const otherValues = Math.max(0, countValues(text) - sentValues);
  const branching = sent.filter((xml) => xml === '').length;
  return (
    BYTES.character *
      Math.max(
        text.length,
        sent.reduce((sum, xml) => sum + xml.length, 0),
      ) +
    BYTES.syntaxNode * nodes.length +
    BYTES.command * (commands.length + branching * MOST_BRANCHES) +
    BYTES.value * (sentValues + otherValues * (branching > 0 ? MOST_BRANCHES : 1))
  );
}

/** None for a script past the parser's own limit, which is never parsed. */
function countTokens(script: string): number {
  const { text, error } = simplify(script);
  return error?.isTooLong ? 0 : (text.match(WORD_OR_SIGN)?.length ?? 0);
}

/** Roughly: each attribute and each element. */
function countValues(xml: string): number {
  return xml.match(/=\\?["']|<[A-Za-z]/g)?.length ?? 0;
}

function refusal(path: string, remedy: string): FileError {
  return new FileError(
    path,
    `With this file the conversion passes the limit of its memory, so nothing was converted. ${remedy}`,
  );
}
