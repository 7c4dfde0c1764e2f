// Before:  <AverageElementSize Value="8 mm"/><MinimumElementSize Value="0.8 mm"/>
// After:   <AverageElementSize Value="{{average_element_size=8 mm}}"/>
//          <MinimumElementSize Value="{{average_element_size*0.1}}"/>
import { encloses } from '../../base/text';
import { markPart } from '../../guess/marking';
import { recordingOf } from '../../guess/meaning/recording';
import { meshSizesIn } from '../../guess/meaning/sizes';
import { canDeclare, fillsValue, type Macro, type Value } from '../../macro/model';
import { propose } from '../../guess/proposals';
import { textOf } from '../../macro/values';
import { elementAt } from '../../xml/tree';
import type { Refactoring } from './action';
import { followerIn, tie, type Leader } from './ties';

/** Offered on any of the sizes, and on the command's own tag. */
export const tieMeshSizes: Refactoring = ({ macro, cursor }) => {
  const here = elementAt([macro.element], cursor.start);
  const command = here && recordingOf(macro).commands.find(({ element }) => encloses(element, here));
  if (!command) return [];
  const isOnTag = here === command.element && cursor.start < here.contentStart;
  const mesh = meshSizesIn(command).find(
    ({ average, limits }) => isOnTag || [average, ...limits].some(({ value }) => value.element === here),
  );
  const average = mesh?.average.value;
  const leader = average && leaderIn(macro, average);
  if (!leader) return [];
  const ties = mesh.limits
    .flatMap(({ value }) => followerIn(macro, value, value.marks[0]) ?? [])
    .flatMap((follower) => tie(follower, leader)?.edit ?? []);
  if (ties.length === 0) return [];
  const sizes = ties.length === 1 ? '1 mesh size' : `${ties.length} mesh sizes`;
  const marking = average.marks.length === 0 ? [markPart(macro, average, average)] : [];
  return [{ title: `Tie ${sizes} to "${leader.name}"`, edits: [...marking, ...ties] }];
};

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
