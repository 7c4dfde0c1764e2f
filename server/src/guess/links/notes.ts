/** What would go wrong in a later step when an argument changes. These are guesses, so they are only notes. */
import { groupBy, memoize } from '../../base/collections';
import { MAX_PROBLEMS } from '../../base/limits';
import { problemAt, type Problem } from '../../base/problems';
import { shorten } from '../../base/text';
import { markSpots } from '../marking';
import { holdsModel, isInputFile } from '../meaning/files';
import { recordingOf } from '../meaning/recording';
import { stepsReachedBy } from '../../macro/steps';
import { canDeclare, type Macro } from '../../macro/model';
import { holdsIds } from '../meaning/selections';
import { definitionOf } from '../../macro/types';
import { namesAndFilesOf } from './index';
import { mentionedText } from './link';
import { ownersIn } from './owners';
import { unmarkedMentionsOf } from './places';

/** The macro must be free of errors. */
export const notesOn = memoize((macro: Macro): readonly Problem[] => {
  if (macro.commands.length < 2) return [];
  // Numbers, flags and lists neither name anything nor are files.
  if (![...macro.parameters.values()].some(({ type }) => definitionOf(type).holds === 'string')) return [];
  return [...usesLeftBehind(macro), ...fixedIds(macro)];
});

function usesLeftBehind(macro: Macro): Problem[] {
  const notes: Problem[] = [];
  for (const link of namesAndFilesOf(recordingOf(macro))) {
    const owners = ownersIn(macro, link);
    if (owners.size === 0) continue;
    for (const [owner, unmarked] of groupBy(unmarkedMentionsOf(macro, link), ({ mention }) =>
      owners.get(mention),
    )) {
      if (!owner) continue;
      const { name, declaration } = owner;
      const later = unmarked.filter(({ spot }) => spot.start > declaration.start);
      const spots = later.map(({ spot }) => spot);
      const everywhere = {
        title: `Use "${name}" in all ${later.length} places that were left behind`,
        edits: markSpots(macro, spots, owner),
      };
      for (const { mention, spot } of later.slice(0, MAX_PROBLEMS - notes.length)) {
        const message = `"${shorten(mentionedText(mention))}" seems to come from "${name}" in ${stepsReachedBy(macro, [declaration])}, but stays as recorded when "${name}" changes.`;
        const here = { title: `Use "${name}" here`, edits: markSpots(macro, [spot], owner) };
        notes.push(
          problemAt(spot, 'left-behind', message, ...(later.length > 1 ? [everywhere, here] : [here])),
        );
      }
    }
  }
  return notes;
}

/** One note, at the first of them. */
function fixedIds(macro: Macro): Problem[] {
  const { values } = recordingOf(macro);
  const file = values.find(
    (recorded) => recorded.value.marks.length > 0 && isInputFile(recorded) && holdsModel(recorded),
  );
  const name = file?.value.marks.at(-1)?.name;
  if (!file || name === undefined) return [];
  const ids = values.filter((recorded) => {
    const { value } = recorded;
    return (
      holdsIds(recorded) && value.start > file.value.start && value.marks.length === 0 && canDeclare(value)
    );
  });
  const [first] = ids;
  if (!first) return [];
  const message = `"${name}" can vary, but the ids in ${stepsReachedBy(macro, ids)} cannot. Ids belong to one CAD file and one mesh. Mark them too, or select through a group that the recording makes.`;
  return [problemAt(first.value, 'fixed-ids', message)];
}
