// Before:  <Group Name="Shaft_Faces"/>, with Shaft selected
// After:   <Group Name="{{group_name=Shaft}}_Faces"/>
import { markPart } from '../../guess/marking';
import { canDeclare, fillsValue } from '../../macro/model';
import { canMarkPart } from '../../macro/parts';
import { propose } from '../../guess/proposals';
import type { Refactoring } from './action';

export const markSelectedPart: Refactoring = ({ macro, value, cursor }) => {
  if (!value || cursor.start === cursor.end || fillsValue(cursor, value)) return [];
  if (!canDeclare(value) || !canMarkPart(macro, value, cursor)) return [];
  const { name } = propose(macro, value, cursor);
  return [{ title: `Mark the selected part as "${name}"`, edits: [markPart(macro, value, cursor)] }];
};
