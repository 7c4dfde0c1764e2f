// Before:  <SelectFeatures>…<Body>"Cover",</Body>…<CreateGrp Name="Group_1" Value="0"/></SelectFeatures>
//          <SelectFeatures>…<Face>811,809,</Face>…<CreateGrp Name="Group_1" Value="0"/></SelectFeatures>
//          <MeshControl><Entities><Entities>…<Face>811,809,</Face></Entities></Entities></MeshControl>
// After:   <SelectFeatures>…<Body>"Cover",</Body>…<CreateGrp Name="Selected_Cylinders" Value="1"/></SelectFeatures>
//          <MeshControl><Entities><Group>"Selected_Cylinders",</Group></Entities></MeshControl>
import { cached, groupBy } from '../../base/collections';
import { certain } from '../../base/invariant';
import { isCovered } from '../../base/sorted-spans';
import { editedSlice, replace, type Edit, type Span } from '../../base/text';
import { mayFailBefore } from '../../macro/may-fail';
import { canTakeDeclaration, type Macro, type Mark, type Value } from '../../macro/model';
import { childrenSpanOf, marksIn } from '../../macro/selections';
import { stepsNamed } from '../../macro/steps';
import { unmark } from '../../macro/unmarking';
import { OPAQUE } from '../../xml/characters';
import { withSpaceBefore } from '../compare/comments';
import { featureSoughtBy } from '../meaning/searches';
import type { Find } from './finds';
import type { IdSelection } from './id-selections';
import { groupMakerOf, needlessRepeatsOf, searchUsesIn } from './uses';

export interface SearchRewrite {
  /** None where no search can be used. */
  readonly edits: readonly Edit[];
  /** The parameters that have no place left. */
  readonly dropped: readonly string[];
  /** What changes, a sentence each. Steps are numbered as before the change. */
  readonly changes: readonly string[];
  /** Which ids stay and why, a sentence each. */
  readonly leftAlone: readonly string[];
}

interface Group {
  readonly name: string;
  /** How a later step writes the name, which may hold marks. */
  readonly use: string;
}

const OPAQUE_SECTIONS = new RegExp(OPAQUE.source, 'g');

/** Gives names that no text of the file has, since two macros of a library may work on one model. */
export function groupNamerFor(text: string): (wanted: string) => string {
  const taken = new Set(text.match(/Selected_\w+/gi)?.map((name) => name.toLowerCase()));
  const counts = new Map<string, number>();
  return (feature) => {
    const stem = `Selected_${feature.replace(/\W/g, '_')}`;
    let [name, count] = [stem, counts.get(stem) ?? 1];
    while (taken.has(name.toLowerCase())) name = `${stem}_${++count}`;
    counts.set(stem, count);
    taken.add(name.toLowerCase());
    return name;
  };
}

/** Makes later steps use the groups of the macro's searches. The macro must be free of errors. */
export function useSearches(macro: Macro, newName = groupNamerFor(macro.text)): SearchRewrite {
  const { text } = macro;
  const { usable, replaceable, staying } = searchUsesIn(macro);
  const groups = new Map<Find, Group>();
  const groupOf = (find: Find): Group => cached(groups, find, () => groupFor(find, newName));
  for (const find of usable) groupOf(find);

  const removals = usable.flatMap(needlessRepeatsOf).flatMap(({ search: { command } }) => {
    const mayFail = mayFailBefore(text, command.element);
    return [...(mayFail ? [mayFail] : []), command.element].map((span) =>
      keepingComments(text, withSpaceBefore(text, span), ''),
    );
  });
  const replacements = [...replaceable].map(([{ holder }, finds]) => {
    const names = finds.map((find) => `"${groupOf(find).use}",`).join('');
    return keepingComments(
      text,
      certain(childrenSpanOf(holder), 'the ids of a holder'),
      `<Group>${names}</Group>`,
    );
  });
  const rewritten = [...removals, ...replacements].sort((a, b) => a.start - b.start);

  // A name that a repeat gave its group moves to the first search, with its marks.
  const movedNames = usable.flatMap((find) => nameToMove(find) ?? []);
  const moving = new Set(movedNames.flatMap(({ marks }) => marks));
  const leaving = new Set(
    rewritten.flatMap((span) => marksIn(macro, span)).filter((mark) => !moving.has(mark)),
  );
  const unmarking = unmark(macro, [...leaving]);
  const switchedOn = usable.flatMap((find) => {
    const { makesGroup, groupName, groupSwitch } = find.search;
    if (makesGroup) return [];
    const moved = nameToMove(find);
    const name = moved ? editedSlice(text, moved, unmarking) : groupOf(find).name;
    const isQuoted = groupName.value.place === "'";
    return [
      replace(groupName.value, isQuoted ? name.replaceAll("'", '&apos;') : name),
      replace(groupSwitch.value, '1'),
    ];
  });

  const losing = [...macro.parameters.values()].filter(({ marks }) =>
    marks.some((mark) => leaving.has(mark)),
  );
  const isHeir = (mark: Mark): boolean => !leaving.has(mark) && canTakeDeclaration(mark);
  const dropped = losing.filter(({ marks }) => !marks.some(isHeir)).map(({ name }) => name);
  const parted = losing.filter(({ type, marks }) => type.name === 'ids' && marks.some(isHeir));
  const users = groupBy(
    [...replaceable].flatMap(([selection, finds]) => finds.map((find) => ({ find, selection }))),
    ({ find }) => find,
  );
  return {
    edits: [...switchedOn, ...rewritten, ...unmarking.filter((edit) => !isCovered(rewritten, edit))],
    dropped,
    changes: [
      ...dropped.map((name) => `The parameter ${name} goes. Take it out of your calls and tables.`),
      ...parted.map(({ name }) => `The parameter ${name} no longer reaches the steps that now use a group.`),
      ...usable.map((find) =>
        describe(find, groupOf(find), users.get(find)?.map(({ selection }) => selection) ?? []),
      ),
    ],
    leftAlone: [...groupBy(staying, ([, reason]) => reason)].map(
      ([reason, all]) =>
        `The ids in ${stepsOf(
          macro,
          all.map(([selection]) => selection),
        )} stay, because ${reason}.`,
    ),
  };
}

function groupFor(find: Find, newName: (feature: string) => string): Group {
  const maker = groupMakerOf(find);
  if (!maker) {
    const name = newName(featureSoughtBy(find.search) ?? 'Features');
    return { name, use: name };
  }
  const { value, text: name } = maker.groupName;
  const uses = value.marks.map((mark) => replace(mark, `{{${mark.name}${mark.derivation ?? ''}}}`));
  return { name, use: editedSlice(maker.command.macro.text, value, uses) };
}

function nameToMove(find: Find): Value | undefined {
  return find.search.makesGroup ? undefined : groupMakerOf(find)?.groupName.value;
}

/** Replaces a span, but keeps the comments that the user wrote in it. */
function keepingComments(text: string, span: Span, replacement: string): Edit {
  const comments = [...text.slice(span.start, span.end).matchAll(OPAQUE_SECTIONS)]
    .filter(([section]) => section.startsWith('<!--'))
    .map(({ 0: section, index }) => {
      const start = span.start + index;
      const spaced = withSpaceBefore(text, { start, end: start + section.length });
      return text.slice(spaced.start, spaced.end);
    });
  return replace(span, replacement + comments.join(''));
}

function describe(find: Find, { name }: Group, users: readonly IdSelection[]): string {
  const { macro, element } = find.search.command;
  const repeats = needlessRepeatsOf(find).map(({ selection }) => selection);
  const sentences = [
    `The search in ${stepsNamed(macro, [element])} ${find.search.makesGroup ? '' : 'now '}makes the group "${name}".`,
    repeats.length > 0 && `Its repeat in ${stepsOf(macro, repeats)} goes.`,
    users.length > 0 && `The group replaces the ids in ${stepsOf(macro, users)}.`,
  ];
  return sentences.filter(Boolean).join(' ');
}

function stepsOf(macro: Macro, selections: readonly IdSelection[]): string {
  return stepsNamed(
    macro,
    selections.map(({ command }) => command.element),
  );
}
