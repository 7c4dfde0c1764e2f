// Before:  <NewName Value="{{new_name=CH}}"/>
// After:   <NewName Value="CH"/>
import { unmark } from '../../macro/unmarking';
import { selectionMarkAround } from '../../macro/selections';
import type { Refactoring } from './action';

export const unmarkValue: Refactoring = ({ macro, mark: markAtCursor, cursor }) => {
  const mark = markAtCursor ?? selectionMarkAround(macro, cursor.start);
  if (!mark) return [];
  const marks = macro.parameters.get(mark.name)?.marks ?? [];
  const here = {
    title: `Unmark "${mark.name}"${marks.length > 1 ? ' here' : ''}`,
    edits: unmark(macro, [mark]),
  };
  if (marks.length === 1) return [here];
  return [
    here,
    { title: `Unmark "${mark.name}" in all ${marks.length} places`, edits: unmark(macro, marks) },
  ];
};
