// Before:  <Analysis Index="0" Value="{{analysis=STEADY}}"/>
// After:   <Analysis Index="{{analysis_index=0}}" Value="{{analysis=STEADY}}"/>
import { locate } from '../../macro/locate';
import { markSpots } from '../../guess/marking';
import { candidatesAt } from '../../guess/proposals';
import { indexBeside } from '../../macro/values';
import type { Remedy } from './remedy';

export const markIndex: Remedy = (document, problem) => {
  const { macro, value } = locate(document.file, problem.start) ?? {};
  if (!macro || !value || !document.isSound(macro)) return [];
  const attribute = indexBeside(value);
  const index = attribute && macro.values.find((other) => other.attribute === attribute);
  if (!index) return [];
  const [candidate] = candidatesAt(macro, index);
  if (!candidate) return [];
  const spots = candidate.mentions.map(({ spot }) => spot).filter((spot) => spot.value === index);
  return [
    { title: `Mark ${attribute.name} as "${candidate.name}"`, edits: markSpots(macro, spots, candidate) },
  ];
};
