// Before:  <Group Name="Shaft_Faces"/>, with Shaft selected
// After:   <Group Name="{{group_name=Shaft}}_Faces"/>
import { markPart } from '../../macro/marking';
import { canDeclare, fillsValue } from '../../macro/model';
import { canMarkPart } from '../../macro/parts';
import { propose } from '../../macro/proposals';
import type { Refactoring } from './action';

export const markSelectedPart: Refactoring = ({ macro, value, selection }) => {
  if (!value || selection.start === selection.end || fillsValue(selection, value)) return [];
  if (!canDeclare(value) || !canMarkPart(macro, value, selection)) return [];
  const { name } = propose(macro, value, selection);
  return [{ title: `Mark the selected part as "${name}"`, edits: [markPart(macro, value, selection)] }];
};
