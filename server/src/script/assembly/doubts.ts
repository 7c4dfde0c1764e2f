/** A script may open a tag under one `if` and close it under another. A route that takes only one of them is no mistake. */
import { encloses } from '../../base/text';
import { ancestorsOf } from '../python/tree';
import type { AssembledCommand, Variant } from '.';

/** Whether the variants that are not well-formed may all lie on routes that the script never takes. */
export function mayHaveLinkedBranches(
  { use, variants }: AssembledCommand,
  isWellFormed: (variant: Variant) => boolean,
): boolean {
  const [fork, other] = new Set(
    variants.flatMap((variant) => {
      const { departure } = variant;
      return departure && isWellFormed(variant) !== isWellFormed(departure.from) ? [departure.fork] : [];
    }),
  );
  if (!fork) return false;
  const isInLoop = ancestorsOf(fork).some(
    (outer) => /^(?:for|while)_statement$/.test(outer.type) && !encloses(outer, use),
  );
  const isUsedUnderAnotherIf = ancestorsOf(use).some(
    (outer) => outer.type === 'if_statement' && !encloses(outer, fork),
  );
  return other !== undefined || isInLoop || isUsedUnderAnotherIf;
}
