/**
 * What a call's arguments leave behind, or get wrong, though the function takes them. These are guesses, and a
 * call that worked must go on working, so none of them is an error.
 */
import { MAX_LISTED_VALUES } from '../../base/limits';
import type { Macro } from '../../macro/model';
import { Arguments, type WarningFinder } from './arguments';
import { partnersLeftBehind, valuesWithoutEffect } from './fields';
import { otherFormats, unlinkedModels } from './files';
import { linksLeftBehind } from './links';
import { meshesOfOldModel } from './models';
import { crossedLimits, meshesLeftBehind, otherUnits, sizesOfZero } from './numbers';
import { idsOfOtherParts } from './other-parts';
import { emptiedSelections, idsOfOtherMeshes, sharedIds } from './selections';

export interface ArgumentWarning {
  readonly parameter: string;
  readonly message: string;
}

const FINDERS: readonly WarningFinder[] = [
  otherUnits,
  sizesOfZero,
  crossedLimits,
  emptiedSelections,
  otherFormats,
  valuesWithoutEffect,
  partnersLeftBehind,
  linksLeftBehind,
  meshesLeftBehind,
  unlinkedModels,
  sharedIds,
  idsOfOtherMeshes,
  meshesOfOldModel,
  idsOfOtherParts,
];

/** `given` is what `render` takes. Arguments that are unknown or refused are passed over. The macro must be free of errors. */
export function argumentWarnings(macro: Macro, given: ReadonlyMap<string, unknown>): ArgumentWarning[] {
  if (given.size === 0 || macro.values.length > MAX_LISTED_VALUES) return [];
  const args = new Arguments(macro, given);
  return FINDERS.flatMap((find) => {
    // A size that stands in five places is wrong once.
    const messages = new Map<string, string>();
    for (const [{ name }, message] of find(args)) if (!messages.has(name)) messages.set(name, message);
    return [...messages].map(([parameter, message]) => ({ parameter, message }));
  });
}
