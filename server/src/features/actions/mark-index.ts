// Before:  <Analysis Index="0" Value="{{analysis=STEADY}}"/>
// After:   <Analysis Index="{{analysis_index=0}}" Value="{{analysis=STEADY}}"/>
import { locate } from '../../macro/locate';
import { markValues } from '../../macro/marking';
import { propose } from '../../macro/proposals';
import { indexBeside } from '../../macro/warnings';
import type { Remedy } from './remedy';

export const markIndex: Remedy = (document, problem) => {
  const { macro, value } = locate(document.file, problem.start) ?? {};
  if (!macro || !value || !document.isSound(macro)) return [];
  const attribute = indexBeside(value);
  const index = attribute && macro.values.find((other) => other.attribute === attribute);
  if (!index) return [];
  return [{ title: `Mark Index as "${propose(macro, index).name}"`, edits: markValues(macro, [index]) }];
};
