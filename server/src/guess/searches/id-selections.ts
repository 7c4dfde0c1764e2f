/** The ids that a step selects, gathered by their holder, since a group can only take the place of a whole holder's ids. */
import { groupBy, memoize } from '../../base/collections';
import type { XmlElement } from '../../xml/tree';
import { isIdle } from '../meaning/idle';
import { recordingOf, type RecordedCommand, type RecordedValue } from '../meaning/recording';
import { holdsIds, modelsOfLists } from '../meaning/selections';

export interface IdSelection {
  readonly command: RecordedCommand;
  /** The element around the `<Entities>`, such as `<SupportEntities>`. */
  readonly holder: XmlElement;
  readonly lists: readonly [RecordedValue, ...RecordedValue[]];
  /** Each with its kind and its model, as in `Face 811 cover.gda`. */
  readonly ids: ReadonlySet<string>;
  /** The holder has nothing else, such as a body or a group. */
  readonly hasOnlyIds: boolean;
  readonly namesModel: boolean;
}

export const idSelectionsOf = memoize((command: RecordedCommand): readonly IdSelection[] => {
  const models = modelsOfLists(recordingOf(command.macro).commands);
  const byHolder = groupBy(
    command.values.filter((recorded) => holdsIds(recorded) && !isIdle(recorded)),
    ({ value: { element } }) =>
      element.parent === command.element ? command.element : (element.parent?.parent ?? command.element),
  );
  return [...byHolder].flatMap(([holder, [first, ...others]]): IdSelection | [] => {
    if (!first) return [];
    const lists = [first, ...others] as const;
    const elements = new Set(lists.map(({ value }) => value.element));
    const ids = lists.flatMap((list) =>
      (list.text.match(/[^\s,]+/g) ?? []).map(
        (id) => `${list.value.element.tag} ${id} ${models.get(list) ?? ''}`,
      ),
    );
    const isOfIds = ({ tag, children }: XmlElement): boolean =>
      tag === 'Entities' &&
      children.some((child) => elements.has(child)) &&
      children.every((child) => child.tag === 'Model' || elements.has(child));
    const hasOnlyIds = holder !== command.element && holder.children.every(isOfIds);
    const namesModel = lists.every((list) => models.get(list));
    return { command, holder, lists, ids: new Set(ids), hasOnlyIds, namesModel };
  });
});

export function includesAll(whole: ReadonlySet<string>, part: ReadonlySet<string>): boolean {
  return part.size <= whole.size && [...part].every((id) => whole.has(id));
}

export function haveSameIds(one: IdSelection, other: IdSelection): boolean {
  return one.ids.size === other.ids.size && includesAll(one.ids, other.ids);
}

/** `Face 811` of `Face 811 cover.gda`. */
export function withoutModel(id: string): string {
  return id.split(' ', 2).join(' ');
}
