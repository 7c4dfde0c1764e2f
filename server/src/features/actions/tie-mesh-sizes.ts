// Before:  <AverageElementSize Value="8 mm"/><MinimumElementSize Value="0.8 mm"/>
// After:   <AverageElementSize Value="{{average_element_size=8 mm}}"/>
//          <MinimumElementSize Value="{{average_element_size*0.1}}"/>
import { encloses } from '../../base/text';
import { markPart } from '../../guess/marking';
import { canDeclare, fillsValue, type Macro, type Value } from '../../macro/model';
import { propose } from '../../guess/proposals';
import { textOf } from '../../macro/values';
import { elementAt } from '../../xml/tree';
import type { Refactoring } from './action';
import { followerIn, tie, type Leader } from './ties';

const AVERAGE_SIZE = /av(?:erage|g).*size/i;
const LIMITING_SIZE = /(?:min|max).*size/i;

/** Offered on any of the sizes, and on the command's own tag. */
export const tieMeshSizes: Refactoring = ({ macro, cursor }) => {
  const here = elementAt([macro.element], cursor.start);
  const command = here && macro.commands.find(({ element }) => encloses(element, here));
  if (!command) return [];
  const isOnSize = AVERAGE_SIZE.test(here.tag) || LIMITING_SIZE.test(here.tag);
  if (!isOnSize && (here !== command.element || cursor.start >= here.contentStart)) return [];

  const average = command.values.find(
    (value) => isSize(value, AVERAGE_SIZE) && (!isOnSize || value.element.parent === here.parent),
  );
  const leader = average && leaderIn(macro, average);
  if (!leader) return [];
  const ties = command.values
    .filter((value) => value !== average && value.element.parent === average.element.parent)
    .filter((value) => isSize(value, LIMITING_SIZE))
    .flatMap((value) => followerIn(macro, value, value.marks[0]) ?? [])
    .flatMap((follower) => tie(follower, leader)?.edit ?? []);
  if (ties.length === 0) return [];
  const sizes = ties.length === 1 ? '1 mesh size' : `${ties.length} mesh sizes`;
  const marking = average.marks.length === 0 ? [markPart(macro, average, average)] : [];
  return [{ title: `Tie ${sizes} to "${leader.name}"`, edits: [...marking, ...ties] }];
};

function isSize({ attribute, element }: Value, tag: RegExp): boolean {
  return attribute?.name.toLowerCase() === 'value' && tag.test(element.tag);
}

function leaderIn(macro: Macro, average: Value): Leader | undefined {
  const [mark] = average.marks;
  if (!mark) {
    const { name, type } = propose(macro, average);
    return type.name === 'number' && canDeclare(average)
      ? { name, recorded: textOf(macro.text, average) }
      : undefined;
  }
  const parameter = macro.parameters.get(mark.name);
  if (parameter?.type.name !== 'number' || mark.derivation || !fillsValue(mark, average)) return undefined;
  return { name: mark.name, recorded: parameter.default ?? '' };
}
