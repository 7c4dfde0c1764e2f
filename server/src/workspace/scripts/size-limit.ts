/** Convert holds all its scripts and the library in memory at once, so there is a limit to how much one run takes. */
import { FileError } from '../../disk/file-error';
import type { Source } from '../../disk/source';
import type { Script } from '../../script/read';
import { parseScript } from './parser';

const MOST_CHARACTERS = 10_000_000;
/** Python needs far more memory for its length than the XML in its strings does. */
const MOST_SYNTAX_NODES = 1_000_000;

export class SizeLimit {
  private characters = 0;
  private syntaxNodes = 0;

  /** Throws if the script passes the limit, together with the files before it. */
  async parse({ path, text }: Source): Promise<Script> {
    const remedy =
      this.characters === 0
        ? 'Split it into smaller files.'
        : 'Convert fewer scripts at a time. Each run adds to the same library.';
    this.count({ path, text }, remedy);
    const script = await parseScript(text);
    this.syntaxNodes += script.nodes.length;
    if (this.syntaxNodes > MOST_SYNTAX_NODES)
      throw refusal(path, `${MOST_SYNTAX_NODES.toLocaleString('en')} names, values and statements`, remedy);
    return script;
  }

  addLibrary(library: Source): void {
    this.count(library, 'Convert fewer scripts at a time, or into another library.');
  }

  private count({ path, text }: Pick<Source, 'path' | 'text'>, remedy: string): void {
    this.characters += text.length;
    if (this.characters > MOST_CHARACTERS)
      throw refusal(path, `${MOST_CHARACTERS.toLocaleString('en')} characters`, remedy);
  }
}

function refusal(path: string, limit: string, remedy: string): FileError {
  return new FileError(
    path,
    `With this file the conversion passes its limit of ${limit}, so nothing was converted. ${remedy}`,
  );
}
