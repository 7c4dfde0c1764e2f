/** Searches a name for the names of input files, in time that does not grow with their number. */
import type { Span } from '../../base/text';
import type { Derivation } from '../../macro/model';
import type { GrowingLink } from './link';
import { MODEL_ENDING } from './names';

export interface Repetition extends Span {
  readonly file: GrowingLink;
  readonly derivation: Derivation;
}

/** No file system allows a longer name. */
const LONGEST_NAME = 255;

const IN_WORD = /[\p{L}\p{N}]/u;
const EXTENSION = /\.[A-Za-z]\w*$/;

export class Stems {
  private readonly files = new Map<string, Pick<Repetition, 'file' | 'derivation'>>();
  private longestFirst: number[] = [];

  add(file: GrowingLink, stem: string, name: string): void {
    if (name.length > LONGEST_NAME) return;
    this.files.set(name, { file, derivation: '.name' }).set(stem, { file, derivation: '.stem' });
    this.longestFirst = [...new Set([...this.longestFirst, name.length, stem.length])].sort((a, b) => b - a);
  }

  /** A body can have a file's whole name. An output keeps its own extension, so it takes only the stem. */
  repeatedIn(text: string, mayBeWholeName: boolean): Repetition[] {
    if (this.files.size === 0 || text.length > LONGEST_NAME) return [];
    // part11_SM.gda is the mesh of part1.stp, even beside a part11.stp.
    const ofModel = this.at(text, 0, MODEL_ENDING.exec(text)?.index ?? 0);
    if (ofModel) return [ofModel];
    const found: Repetition[] = [];
    const extensionStart = EXTENSION.exec(text)?.index ?? text.length;
    for (let start = 0; start < extensionStart; start++) {
      if (IN_WORD.test(text.charAt(start - 1))) continue;
      const repetition = this.longestFirst
        .map((length) => this.at(text, start, start + length))
        .find((each) => each && (mayBeWholeName || each.derivation === '.stem') && standsAlone(text, each));
      if (!repetition) continue;
      found.push(repetition);
      start = repetition.end - 1;
    }
    return found;
  }

  private at(text: string, start: number, end: number): Repetition | undefined {
    const part = end <= text.length ? this.files.get(text.slice(start, end)) : undefined;
    return part && { ...part, start, end };
  }
}

/** "pin" is in pin_2 and pin1, but not in pinion. A stem such as "a" or "7" counts only at the start. */
function standsAlone(text: string, { start, end }: Span): boolean {
  const stem = text.slice(start, end);
  if (start > 0 && !/\p{L}.*\p{L}.*\p{L}/u.test(stem)) return false;
  const next = text.charAt(end);
  return !IN_WORD.test(next) || (/\d/.test(next) && (!/\d$/.test(stem) || /^\d_[SV]M/.test(text.slice(end))));
}
