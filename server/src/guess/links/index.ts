/** A recording is a program: later steps refer to what earlier ones made. This finds what is one thing. */
import { memoize } from '../../base/collections';
import { recordingOf, type RecordedValue, type Recording } from '../meaning/recording';
import type { Macro } from '../../macro/model';
import { isModel, isSelectionPart } from '../../macro/values';
import { linkFiles } from './files';
import { isWhole, type Link, type MayFollow } from './link';
import { linkMeshSizes } from './mesh-sizes';
import { linkNames } from './names';
import { linkRepeats } from './repeats';
import { linkUnions } from './unions';

const ALWAYS: MayFollow = () => true;

/** Every listed value is mentioned in a link, if only in its own. In the order of their first mentions. */
export function findLinks(recording: Recording, mayFollow: MayFollow = ALWAYS): Link[] {
  const named = mayFollow === ALWAYS ? namesAndFilesOf(recording) : findNamesAndFiles(recording, mayFollow);
  const taken = new Set<RecordedValue>();
  const take = (links: readonly Link[]): readonly Link[] => {
    for (const { mentions } of links) for (const { recorded } of mentions) taken.add(recorded);
    return links;
  };
  const isFree = (recorded: RecordedValue): boolean => !taken.has(recorded);
  const { commands } = recording;
  const found = [...take(named), ...take(linkMeshSizes(recording, isFree, mayFollow))];
  const repeats = linkRepeats(commands, isFree);
  return [...found, ...(commands.length > 1 ? linkUnions(commands, repeats, mayFollow) : repeats)].sort(
    (a, b) => startOf(a) - startOf(b),
  );
}

export const linksOf = memoize((macro: Macro): readonly Link[] => findLinks(recordingOf(macro)));

/** The links that must agree. They are all that the notes need, and cheaper to find than the rest. */
export const namesAndFilesOf = memoize((recording: Recording): readonly Link[] =>
  findNamesAndFiles(recording, ALWAYS),
);

function findNamesAndFiles(recording: Recording, mayFollow: MayFollow): Link[] {
  if (recording.commands.length > 1)
    return linkFiles(recording, linkNames(recording, mayFollow), mayFollow).filter(isWorthLinking);
  // A single command has no later step, so only its equal models are one thing.
  const models = recording.values.filter(({ value }) => isModel(value));
  return linkNames({ ...recording, values: models }, () => false);
}

function isWorthLinking({ kind, mentions, isMade }: Link): boolean {
  if (!mentions.some(({ recorded }) => recorded.isListed)) return false;
  if (kind !== 'name' || isMade) return true;
  // Two bodies that are both of steel do not have to be.
  if (mentions[0].recorded.field.noun === 'material') return false;
  // A name that is only ever selected stays an item of its selections, so that a caller can pass other lists.
  const isOnlySelected = mentions.every(
    (mention) => isSelectionPart(mention.recorded.value) && !isWhole(mention),
  );
  return !isOnlySelected && (mentions.length > 1 || isWhole(mentions[0]));
}

function startOf({ mentions: [{ recorded, start }] }: Link): number {
  return recorded.value.start + start;
}
