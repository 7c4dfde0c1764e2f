/** Which ids a search's group can stand for, and why it cannot stand for others that come after a search. */
import { cached, memoize } from '../../base/collections';
import { countBefore } from '../../base/sorted-spans';
import { mayFailBefore } from '../../macro/may-fail';
import type { Macro } from '../../macro/model';
import { stepsNamed } from '../../macro/steps';
import { isSelectionPart } from '../../macro/values';
import type { XmlElement } from '../../xml/tree';
import { holdsModel, isInputFile } from '../meaning/files';
import { recordingOf, type RecordedCommand } from '../meaning/recording';
import { maySearch, searchIn, type Search } from '../meaning/searches';
import { findsIn, type Find, type Repeat } from './finds';
import { idSelectionsOf, includesAll, withoutModel, type IdSelection } from './id-selections';
import { valuesNaming } from './mentions';

export interface SearchUses {
  /** The selections that groups can replace, each with the finds that together are exactly its ids. */
  readonly replaceable: ReadonlyMap<IdSelection, readonly Find[]>;
  /** The selections that seem to come from a search and must stay, each with the reason as a clause. */
  readonly staying: ReadonlyMap<IdSelection, string>;
  /** The finds that can be used. Each gives its group to a later step, or a repeat of it makes a group. */
  readonly usable: readonly Find[];
}

/** Of the searches that found one id. */
const MOST_CANDIDATES = 8;
const ENDS_GROUPS = /^(?:newDocument|resetModel|closeActiveDocument|executeFile)$/;

/** The macro must be free of errors. */
export const searchUsesIn = memoize((macro: Macro): SearchUses => {
  const replaceable = new Map<IdSelection, readonly Find[]>();
  const staying = new Map<IdSelection, string>();
  if (!maySearch(macro)) return { replaceable, staying, usable: [] };

  const { commands } = recordingOf(macro);
  const finds = findsIn(macro);
  const findsBySearch = new Map(finds.map((find) => [find.search.command, find]));
  const leaving = new Set(finds.flatMap(needlessRepeatsOf).map(({ search }) => search.command));
  const findsById = new Map<string, Find[]>();
  commands.forEach((command, index) => {
    for (const selection of leaving.has(command) ? [] : idSelectionsOf(command)) {
      const sharing = new Set([...selection.ids].flatMap((id) => findsById.get(withoutModel(id)) ?? []));
      const latestFirst = [...sharing].sort((a, b) => elementOf(b).start - elementOf(a).start);
      const outcome = matched(selection, latestFirst) ?? unprovedAfter(commands[index - 1], findsBySearch);
      if (typeof outcome === 'string') staying.set(selection, outcome);
      else if (outcome) replaceable.set(selection, outcome);
    }
    const find = findsBySearch.get(command);
    for (const id of find ? foundBy(find) : []) {
      const latest = cached(findsById, withoutModel(id), () => []);
      if (find && latest.push(find) > MOST_CANDIDATES) latest.shift();
    }
  });

  const used = new Set([...replaceable.values()].flat());
  const isUsable = (find: Find): boolean =>
    used.has(find) || (!obstacleTo(find) && needlessRepeatsOf(find).some(({ search }) => search.makesGroup));
  for (const find of finds.filter((each) => !isUsable(each)))
    staying.set(
      find.repeats[0].selection,
      obstacleTo(find) ?? `no later step can use a group of ${nameOf(find)} in place of its ids`,
    );
  return { replaceable, staying, usable: finds.filter(isUsable) };
});

/** The search or the repeat whose group is to be used. Undefined where none makes a group yet. */
export function groupMakerOf({ search, repeats }: Find): Search | undefined {
  return [search, ...repeats.map((repeat) => repeat.search)].find(({ makesGroup }) => makesGroup);
}

/** A repeat that makes a second group is needed, and is a later step like any other. */
export function needlessRepeatsOf(find: Find): Repeat[] {
  const name = groupMakerOf(find)?.groupName.text;
  return find.repeats.filter(({ search }) => !search.makesGroup || search.groupName.text === name);
}

/** The finds that make up the selection, or why they cannot replace it. Undefined where they have nothing to do with it. */
function matched(selection: IdSelection, latestFirst: readonly Find[]): readonly Find[] | string | undefined {
  const inSameModel = latestFirst.filter((find) => [...foundBy(find)].some((id) => selection.ids.has(id)));
  if (!inSameModel[0]) {
    const numbers = new Set([...selection.ids].map(withoutModel));
    const find = latestFirst.find((each) =>
      includesAll(numbers, new Set([...foundBy(each)].map(withoutModel))),
    );
    if (find && !selection.namesModel) return 'the step does not name their model';
    return find && `they are in another model than ${nameOf(find)}, and a group belongs to one model`;
  }
  const parts = partsOf(selection, inSameModel);
  if (!parts) return `they are not exactly the ids that ${nameOf(inSameModel[0])} found`;
  if (!selection.hasOnlyIds) return 'the step selects other things together with them';
  if (selection.lists[0].value.isInSelection)
    return 'they are the default of a parameter of the type selection';
  const obstacles = parts.map((find) => obstacleTo(find) ?? interruptionOf(find, selection.command.element));
  return obstacles.find(Boolean) ?? parts;
}

/** In the order of their searches. The largest finds are taken first, so that one is enough where it can be. */
function partsOf({ ids }: IdSelection, finds: readonly Find[]): Find[] | undefined {
  const missing = new Set(ids);
  const parts = finds
    .filter((find) => includesAll(ids, foundBy(find)))
    .sort((a, b) => foundBy(b).size - foundBy(a).size)
    .filter((find) => [...foundBy(find)].filter((id) => missing.delete(id)).length > 0);
  return missing.size === 0 ? parts.sort((a, b) => elementOf(a).start - elementOf(b).start) : undefined;
}

/** For ids right after a search that makes no group, and whose result is not known. */
function unprovedAfter(
  previous: RecordedCommand | undefined,
  findsBySearch: ReadonlyMap<RecordedCommand, Find>,
): string | undefined {
  const search = previous && searchIn(previous);
  if (!search || search.makesGroup || findsBySearch.has(previous) || repeatsIn(previous.macro).has(search))
    return undefined;
  return `the recording does not show what the search in ${stepsNamed(previous.macro, [previous.element])} found`;
}

const repeatsIn = memoize(
  (macro: Macro) => new Set(findsIn(macro).flatMap(({ repeats }) => repeats.map(({ search }) => search))),
);

/** Why the search cannot be made to give its group to any step. */
const obstacleTo = memoize((find: Find): string | undefined => {
  const { search, repeats } = find;
  const { macro } = search.command;
  const searches = [search, ...repeats.map((repeat) => repeat.search)];
  const maker = groupMakerOf(find);
  if (new Set(repeats[0].selection.lists.map(({ value }) => value.element.tag)).size > 1)
    return `${nameOf(find)} found several kinds of entity, and a group holds one kind`;
  if (mayFailBefore(macro.text, search.command.element))
    return `${nameOf(find)} may fail, so a run would pass even if it found nothing`;
  if (searches.some(({ groupSwitch }) => groupSwitch.value.marks.length > 0))
    return `a parameter decides whether ${nameOf(find)} makes a group`;
  if (!search.makesGroup && search.groupName.value.marks.length > 0)
    return `a parameter names the group of ${nameOf(find)}`;
  if (repeats.some(({ selection }) => selection.lists[0].value.isInSelection))
    return `the repeat of ${nameOf(find)} has a parameter of the type selection`;
  if (maker?.groupName.text.includes('"')) return `the group of ${nameOf(find)} has a quote in its name`;
  const [earlier] = stepsHandlingGroupOf(find);
  return earlier && earlier.start < elementOf(find).start
    ? `${stepsNamed(macro, [earlier])} has the name of the group of ${nameOf(find)} too`
    : undefined;
});

/** Names a step between the search and `user`, after which the group may be gone or hold other things. */
function interruptionOf(find: Find, user: XmlElement): string | undefined {
  const { macro } = find.search.command;
  const { end } = elementOf(find);
  const resets = resetsIn(macro);
  const step = [
    resets[countBefore(resets, end)],
    ...deletionsOfModelOf(find),
    ...stepsHandlingGroupOf(find),
  ].find((each) => each !== undefined && end <= each.start && each.start < user.start);
  return step && `${stepsNamed(macro, [step])} may remove or change the group of ${nameOf(find)}`;
}

const deletionsOfModelOf = memoize((find: Find): XmlElement[] => {
  const models = new Set([...foundBy(find)].map((id) => id.slice(withoutModel(id).length + 1)));
  return modelDeletionsIn(find.search.command.macro)
    .filter(({ values }) =>
      values.some(({ text }) => text.split(/[",]/).some((name) => name && models.has(name))),
    )
    .map(({ element }) => element);
});

const modelDeletionsIn = memoize((macro: Macro) =>
  recordingOf(macro).commands.filter(({ element }) => element.tag === 'DeleteModel'),
);

/** The other steps that make, delete or rename a group of that name. To select the group does it no harm. */
const stepsHandlingGroupOf = memoize((find: Find): XmlElement[] => {
  const maker = groupMakerOf(find);
  const own = new Set([find, ...find.repeats].map(({ search }) => search.command));
  const values = maker ? valuesNaming(maker.command.macro, maker.groupName.text) : [];
  return values
    .filter(({ command, value, field }) => {
      const isAboutGroups = command.dialog.nouns.includes('group');
      return !own.has(command) && (isAboutGroups || (field.noun === 'group' && !isSelectionPart(value)));
    })
    .map(({ command }) => command.element);
});

/** The steps after which ids and groups may be those of another document or part. */
const resetsIn = memoize((macro: Macro): XmlElement[] => {
  const imports = recordingOf(macro).values.filter((each) => isInputFile(each) && holdsModel(each));
  const calls = macro.steps.filter((step) => step.kind === 'call' && ENDS_GROUPS.test(step.functionName));
  return [...imports.map(({ command }) => command), ...calls]
    .map(({ element }) => element)
    .sort((a, b) => a.start - b.start);
});

function foundBy({ repeats }: Find): ReadonlySet<string> {
  return repeats[0].selection.ids;
}

function elementOf({ search }: Find): XmlElement {
  return search.command.element;
}

function nameOf(find: Find): string {
  return `the search in ${stepsNamed(find.search.command.macro, [elementOf(find)])}`;
}
