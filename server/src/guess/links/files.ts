/** Finds what is named after an input file: its models and bodies, and the files that the recording writes. */
import { cached, groupBy } from '../../base/collections';
import { fileNameStart, holdsModel, holdsPath, isCadFile, isInputFile } from '../meaning/files';
import type { RecordedValue, Recording } from '../meaning/recording';
import { mentionedText, wholeOf, type GrowingLink, type Link, type MayFollow, type Mention } from './link';
import { Stems, type Repetition } from './stems';

/** SimLab's own name for a body, whatever the file is called. */
const NUMBERED_BODY = /^Body \d+$/;

/** Gives the links of files and folders, and those of `names` that follow no file. */
export function linkFiles({ values }: Recording, names: readonly Link[], mayFollow: MayFollow): Link[] {
  const stems = new Stems();
  const files: GrowingLink[] = [];
  const folders = new Map<string, Mention[]>();
  for (const [path, [first, ...again]] of groupBy(values.filter(holdsPath), ({ text }) => text)) {
    if (!first) continue;
    const all = [first, ...again];
    const start = fileNameStart(path);
    // A CAD file is an input of its own, even if it is called hinge_pin.stp. Results of hinge.fem are not.
    const mayRepeat = !(isInputFile(first) && isCadFile(first)) && all.every(mayFollow);
    const repetitions = mayRepeat ? stems.repeatedIn(path.slice(start), true) : [];
    if (repetitions.length > 0) {
      for (const recorded of all) follow({ ...wholeOf(recorded), start }, repetitions);
      if (start > 1)
        for (const recorded of all)
          cached(folders, path.slice(0, start - 1), () => []).push(folderOf(recorded, start));
      continue;
    }
    const file: GrowingLink = {
      kind: 'file',
      mentions: [wholeOf(first), ...again.map((each) => wholeOf(each))],
    };
    files.push(file);
    if (isInputFile(first) && holdsModel(first)) stems.add(file, path);
  }
  const unfollowing = names.flatMap((name) => followOrKeep(name, stems, mayFollow));
  const ofFolders = [...folders.values()].flatMap(([first, ...others]): Link[] =>
    first ? [{ kind: 'folder', mentions: [first, ...others] }] : [],
  );
  return [...files, ...ofFolders, ...unfollowing];
}

/** Gives what is left of the link once its mentions have gone over to the file that they repeat. */
function followOrKeep(name: Link, stems: Stems, mayFollow: MayFollow): Link[] {
  const text = mentionedText(name.mentions[0]);
  const isFromLibrary = !name.isMade && name.mentions[0].recorded.field.noun === 'material';
  const repetitions = isFromLibrary || NUMBERED_BODY.test(text) ? [] : stems.repeatedIn(text, false);
  if (repetitions.length === 0) return [name];
  for (const mention of name.mentions) if (mayFollow(mention.recorded)) follow(mention, repetitions);
  const [first, ...others] = name.mentions.filter(({ recorded }) => !mayFollow(recorded));
  return first ? [{ ...name, mentions: [first, ...others] }] : [];
}

function follow({ recorded, start: offset }: Mention, repetitions: readonly Repetition[]): void {
  for (const { file, derivation, start, end } of repetitions)
    file.mentions.push({ recorded, derivation, start: offset + start, end: offset + end });
}

function folderOf(recorded: RecordedValue, nameStart: number): Mention {
  return { ...wholeOf(recorded), end: nameStart - 1 };
}
