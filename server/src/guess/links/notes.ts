/** What would go wrong in a later step when an argument changes. These are guesses, so they are only notes. */
import { groupBy, memoize } from '../../base/collections';
import { MAX_PROBLEMS } from '../../base/limits';
import { problemAt, type Problem } from '../../base/problems';
import { shorten } from '../../base/text';
import { markSpots } from '../marking';
import { holdsModel, isInputFile } from '../meaning/files';
import { recordingOf, type RecordedValue } from '../meaning/recording';
import { adviceOnIds } from '../searches/advice';
import { searchUsesIn } from '../searches/uses';
import { stepsNamed, stepsReachedBy } from '../../macro/steps';
import { canDeclare, parameterOf, type Macro } from '../../macro/model';
import { holdsIds } from '../meaning/selections';
import { definitionOf } from '../../macro/types';
import { namesAndFilesOf } from './index';
import { mentionedText } from './link';
import { ownersIn } from './owners';
import { choosesPartAt, mayBeSamePart, modelOf } from './part-choice';
import { unmarkedMentionsOf } from './places';

/** The macro must be free of errors. */
export const notesOn = memoize((macro: Macro): readonly Problem[] => {
  if (macro.commands.length < 2) return [];
  // Numbers and flags neither name anything nor are files.
  const mayName = [...macro.parameters.values()].some(
    ({ type }) => definitionOf(type).holds === 'string' || type.name === 'names',
  );
  return [...(mayName ? [...usesLeftBehind(macro), ...fixedIds(macro)] : []), ...idsFromSearches(macro)];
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
  const fixed = values.filter(
    (each) => holdsIds(each) && each.value.marks.length === 0 && canDeclare(each.value),
  );
  const [name = '', owner = '', ids = []] =
    idsBesideFile(values, fixed) ?? idsBesideModelOrBody(macro, fixed) ?? [];
  const [first] = ids;
  if (!first) return [];
  const message = `"${name}" can vary, but the ids in ${stepsReachedBy(macro, ids)} cannot. Ids belong to one ${owner} and one mesh. Mark them too. ${adviceOnIds(macro, ids)}`;
  return [problemAt(first.value, 'fixed-ids', message)];
}

/** The parameter that can choose another part, what it names, and the ids that would not follow. */
type StrandedIds = readonly [name: string, owner: string, ids: RecordedValue[]];

function idsBesideFile(
  values: readonly RecordedValue[],
  fixed: readonly RecordedValue[],
): StrandedIds | undefined {
  const file = values.find(
    (recorded) => recorded.value.marks.length > 0 && isInputFile(recorded) && holdsModel(recorded),
  );
  const name = file?.value.marks.at(-1)?.name;
  const ids = file ? fixed.filter(({ value }) => value.start > file.value.start) : [];
  return name === undefined || ids.length === 0 ? undefined : [name, 'CAD file', ids];
}

function idsBesideModelOrBody(macro: Macro, fixed: readonly RecordedValue[]): StrandedIds | undefined {
  const seen = new Set<string>();
  for (const recorded of fixed.length > 0 ? recordingOf(macro).values : []) {
    const mark = recorded.value.marks.find((each) => choosesPartAt(parameterOf(macro, each), recorded));
    if (!mark || seen.has(modelOf(recorded))) continue;
    seen.add(modelOf(recorded));
    const ids = fixed.filter((list) => mayBeSamePart(macro, modelOf(recorded), modelOf(list)));
    if (ids.length > 0) return [mark.name, recorded.value.element.tag.toLowerCase(), ids];
  }
  return undefined;
}

/** A note at each selection that the group of a search could replace. */
function idsFromSearches(macro: Macro): Problem[] {
  const { replaceable, usable } = searchUsesIn(macro);
  // Where the repeat itself makes the group, it has the only ids.
  const used = new Set([...replaceable.values()].flat());
  const repeats = usable.flatMap((find) =>
    used.has(find) ? [] : [[find.repeats[0].selection, [find]] as const],
  );
  return [...replaceable, ...repeats].slice(0, MAX_PROBLEMS).map(([{ lists }, finds]) => {
    const searches = stepsNamed(
      macro,
      finds.map(({ search }) => search.command.element),
    );
    const message = `These ids seem to be what ${searches} found, but they stay as recorded on another part. The quick fix lets the search make a group, removes the search's repeat, and uses the group in place of the ids.`;
    return problemAt(lists[0].value, 'ids-from-search', message);
  });
}
