// Before:  <Average Value="{{size=8 mm}}"/><Maximum Value="11.312 mm"/>
// After:   <Average Value="{{size=8 mm}}"/><Maximum Value="{{size*1.414}}"/>
import type { Fix } from '../../base/problems';
import type { Parameter } from '../../macro/model';
import type { Refactoring } from './action';
import { followerIn, tie } from './ties';

const MOST_OFFERS = 3;

export const tieNumber: Refactoring = ({ macro, value, mark }) => {
  const follower = value && followerIn(macro, value, mark);
  if (!follower) return [];
  const distanceTo = ({ declaration }: Parameter): number => Math.abs(declaration.start - follower.start);
  const nearestFirst = [...macro.parameters.values()]
    .filter(({ name, type }) => type.name === 'number' && name !== mark?.name)
    .sort((a, b) => distanceTo(a) - distanceTo(b));
  const offers: Fix[] = [];
  for (const { name, default: recorded = '' } of nearestFirst) {
    const found = tie(follower, { name, recorded });
    // Equal values have an action of their own.
    if (!found || (found.factor === '1' && !mark)) continue;
    offers.push({ title: `Tie to "${name}": {{${found.product}}}`, edits: [found.edit] });
    if (offers.length === MOST_OFFERS) break;
  }
  return offers;
};
