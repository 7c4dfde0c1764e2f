// Before:  <NewName Value="CH"/>
// After:   <NewName Value="{{new_name=CH}}"/>
import { markValues } from '../../macro/marking';
import { canDeclare } from '../../macro/model';
import { propose } from '../../macro/proposals';
import type { Refactoring } from './action';

export const markValue: Refactoring = ({ macro, value, selection }) => {
  if (!value || value.marks.length > 0 || !canDeclare(value) || selection.end > value.end + 1) return [];
  return [{ title: `Mark this value as "${propose(macro, value).name}"`, edits: markValues(macro, [value]) }];
};
