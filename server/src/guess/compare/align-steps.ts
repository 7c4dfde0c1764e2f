/**
 * Pairs the steps of two recordings of one job, of which each may have steps that the other lacks. Steps that act on
 * the same thing are paired first. The rest are paired by a guess, which carries a `Doubt`.
 */
import { groupBy, memoize } from '../../base/collections';
import type { Macro, Step } from '../../macro/model';
import { pairInOrder } from './pair-in-order';
import { doubtsAbout, type StepDoubt } from './step-doubts';
import { allOf, StepKeys, type KeyOf } from './step-keys';
import { outlinesOf, type StepOutline } from './step-outline';

/** Each round follows names one step further, as from a search to the mesh control on the group that it made. */
const MOST_ROUNDS = 12;
const HIGHEST_SCORE = 3;

export function alignSteps(
  macro: Macro,
  other: Macro,
): { steps: Map<Step, Step>; doubts: Map<Step, StepDoubt> } {
  const [ours, theirs] = [outlinesOf(macro), outlinesOf(other)];
  const keys = new StepKeys(ours, theirs);
  const pairer = new StepPairer(ours, theirs, keys);
  pairer.pairBySubject();
  const matched = new Map(pairer.pairs);
  pairer.pairByGuess();
  return {
    steps: new Map([...pairer.pairs].map(([{ step }, partner]) => [step, partner.step])),
    doubts: doubtsAbout({ ours, theirs, keys, matched, all: pairer.pairs }),
  };
}

/** Each method pairs only steps that have no partner yet. */
class StepPairer {
  readonly pairs = new Map<StepOutline, StepOutline>();
  private readonly paired = new Set<StepOutline>();

  constructor(
    private readonly ours: readonly StepOutline[],
    private readonly theirs: readonly StepOutline[],
    private readonly keys: StepKeys,
  ) {}

  /** The pin's material is the pin's, even if it was assigned before the leaf's this time. */
  pairBySubject(): void {
    const { kindOf, subjectOf, titleOf, patternOf, settingsOf } = this.keys;
    // `{{leaf_bodies}}` belongs to the step that names a body Leaf, whichever body that is this time.
    for (const [[step, rival], [partner, otherRival]] of this.groupsBy(allOf(kindOf, titleOf)))
      if (step?.subjectParameters.length && partner && !rival && !otherRival) this.pair(step, partner);
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const known = round === 0 ? 0 : this.pairs.size;
      this.pairUnique(subjectOf);
      // What is left are steps that share their subject with others of their kind.
      this.pairUnique(allOf(subjectOf, titleOf));
      this.pairUnique(allOf(subjectOf, patternOf));
      for (const [steps, partners] of this.groupsBy(allOf(subjectOf, settingsOf)))
        if (steps.length === partners.length) this.pairInTurn(steps, partners);
      this.pairUnique(subjectOf);
      const equated = [...this.pairs].slice(known).filter((pair) => this.keys.equate(...pair));
      if (equated.length === 0) return;
    }
  }

  pairByGuess(): void {
    const { subjectOf, kindOf, titleOf } = this.keys;
    this.pairAlike(subjectOf);
    this.pairUnique(allOf(kindOf, titleOf));
    this.pairAlike(kindOf);
  }

  /** Where just one step of each recording has a key. */
  private pairUnique(keyOf: KeyOf): void {
    for (const [steps, partners] of this.groupsBy(keyOf))
      if (steps.length === 1 && partners.length === 1) this.pairInTurn(steps, partners);
  }

  /** Steps with equal keys, by order and likeness. The pairs that exist count too, so that their neighbours meet. */
  private pairAlike(keyOf: KeyOf): void {
    if (this.groupsBy(keyOf).every(([, partners]) => partners.length === 0)) return;
    const subjectOf = memoize((outline: StepOutline) => new Set(this.keys.subjectItemsOf(outline)));
    const settingsOf = memoize((outline: StepOutline) => new Set(this.keys.settingItemsOf(outline)));
    const scoreOf = (step: StepOutline, partner: StepOutline): number => {
      if (this.pairs.get(step) === partner) return HIGHEST_SCORE;
      if (this.paired.has(step) || this.paired.has(partner) || keyOf(step) !== keyOf(partner)) return 0;
      return (
        1 +
        likenessOf(subjectOf(step), subjectOf(partner)) +
        likenessOf(settingsOf(step), settingsOf(partner))
      );
    };
    for (const [step, partner] of pairInOrder(this.ours, this.theirs, scoreOf)) this.pair(step, partner);
    for (const [steps, partners] of this.groupsBy(keyOf)) this.pairInTurn(steps, partners);
  }

  /** The first with the first, and so on. */
  private pairInTurn(steps: readonly StepOutline[], partners: readonly StepOutline[]): void {
    steps.forEach((step, index) => {
      if (partners[index]) this.pair(step, partners[index]);
    });
  }

  private pair(step: StepOutline, partner: StepOutline): void {
    this.pairs.set(step, partner);
    this.paired.add(step).add(partner);
  }

  private groupsBy(keyOf: KeyOf): [ours: StepOutline[], theirs: StepOutline[]][] {
    const isFree = (step: StepOutline): boolean => !this.paired.has(step);
    const theirs = groupBy(this.theirs.filter(isFree), keyOf);
    const groups = [...groupBy(this.ours.filter(isFree), keyOf)].filter(([key]) => key !== undefined);
    return groups.map(([key, ours]) => [ours, theirs.get(key) ?? []]);
  }
}

/** From 0 to 1. */
function likenessOf(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  let shared = 0;
  for (const value of a) if (b.has(value)) shared++;
  return shared / Math.max(a.size, b.size, 1);
}
