/** Searches a name for the names of input files, in time that does not grow with their number. */
import type { Span } from '../../base/text';
import type { PathPart } from '../../macro/model';
import { _basename, _lowerstem, _stem } from '../../macro/runtime';
import { baseNameOf, isModelName, TRANSLATED } from '../meaning/models';
import type { GrowingLink } from './link';

export interface Repetition extends Span {
  readonly file: GrowingLink;
  readonly derivation: PathPart;
}

/** No file system allows a longer name. */
const LONGEST_NAME = 255;

const IN_WORD = /[\p{L}\p{N}]/u;
const EXTENSION = /\.[A-Za-z]\w*$/;

export class Stems {
  private readonly files = new Map<string, Pick<Repetition, 'file' | 'derivation'>>();
  private readonly byLowerStem = new Map<string, GrowingLink>();
  private longestFirst: number[] = [];

  add(file: GrowingLink, path: string): void {
    const [name, stem, lowerStem] = [_basename(path, ''), _stem(path, ''), _lowerstem(path, '')];
    if (name.length > LONGEST_NAME) return;
    this.files.set(name, { file, derivation: '.name' }).set(stem, { file, derivation: '.stem' });
    this.byLowerStem.set(lowerStem, file);
    const lengths = new Set([...this.longestFirst, name.length, stem.length, lowerStem.length]);
    this.longestFirst = [...lengths].sort((a, b) => b - a);
  }

  /** A body can have a file's whole name. An output keeps its own extension, so it takes only the stem. */
  repeatedIn(text: string, isOutput: boolean): Repetition[] {
    if (this.files.size === 0 || text.length > LONGEST_NAME) return [];
    // A group called "inlet" is not named after Inlet.stp.
    const mayBeLower = isOutput || isModelName(text);
    // part11_SM.gda is the mesh of part1.stp, even beside a part11.stp.
    const ofModel = isModelName(text) && this.at(text, 0, baseNameOf(text).length, mayBeLower);
    if (ofModel) return [ofModel];
    const found: Repetition[] = [];
    const extensionStart = EXTENSION.exec(text)?.index ?? text.length;
    for (let start = 0; start < extensionStart; start++) {
      if (IN_WORD.test(text.charAt(start - 1))) continue;
      const repetition = this.longestFirst
        .map((length) => this.at(text, start, start + length, mayBeLower))
        .find((each) => each && !(isOutput && each.derivation === '.name') && standsAlone(text, each));
      if (!repetition) continue;
      found.push(repetition);
      start = repetition.end - 1;
    }
    return found;
  }

  private at(text: string, start: number, end: number, mayBeLower: boolean): Repetition | undefined {
    if (end > text.length) return undefined;
    const part = text.slice(start, end);
    // The translator would lower the next file's stem too, even if the recorded one had no capital.
    const isTranslated = text.startsWith(TRANSLATED, end);
    const asGiven = isTranslated ? undefined : this.files.get(part);
    if (asGiven) return { ...asGiven, start, end };
    const file = isTranslated || mayBeLower ? this.byLowerStem.get(part) : undefined;
    return file && { file, derivation: '.stem.lower', start, end };
  }
}

/** "pin" is in pin_2 and pin1, but not in pinion. A stem such as "a" or "7" counts only at the start. */
function standsAlone(text: string, { start, end }: Span): boolean {
  const stem = text.slice(start, end);
  if (start > 0 && !/\p{L}.*\p{L}.*\p{L}/u.test(stem)) return false;
  const next = text.charAt(end);
  return !IN_WORD.test(next) || (/\d/.test(next) && (!/\d$/.test(stem) || end === baseNameOf(text).length));
}
