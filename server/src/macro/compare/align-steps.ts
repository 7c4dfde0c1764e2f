/** Pairs the steps of two recordings of one job, of which each may have steps that the other lacks. */
import { groupBy } from '../../base/collections';
import { nameRoleOf } from '../links/name-roles';
import { recordingOf, type RecordedValue } from '../meaning/recording';
import type { Macro, Step } from '../model';
import { isModel, isSelectionPart } from '../values';

/** How far from its expected place a step's partner is looked for, which keeps the time linear. */
const REACH = 64;

interface StepOutline {
  readonly step: Step;
  /** Only steps of one kind are paired. */
  readonly kind: string;
  readonly uuid: string | undefined;
  /** What it makes and acts on. */
  readonly subject: string;
  readonly values: ReadonlySet<string>;
}

export function alignSteps(macro: Macro, other: Macro): Map<Step, Step> {
  const [ours, theirs] = [outlinesOf(macro), outlinesOf(other)];
  const pairs = new Map<StepOutline, StepOutline>();
  const pairRemaining = (
    keyOf: (outline: StepOutline) => string | undefined,
    mustBeUnique: boolean,
  ): void => {
    const taken = new Set(pairs.values());
    const free = groupBy(
      theirs.filter((outline) => !taken.has(outline)),
      keyOf,
    );
    for (const [key, group] of groupBy(
      ours.filter((outline) => !pairs.has(outline)),
      keyOf,
    )) {
      const partners = free.get(key) ?? [];
      if (key === undefined || (mustBeUnique && (group.length > 1 || partners.length > 1))) continue;
      group.forEach((outline, index) => partners[index] && pairs.set(outline, partners[index]));
    }
  };
  // The pin's material is the pin's, even if it was assigned before the leaf's this time.
  pairRemaining(({ kind, subject }) => (subject ? `${kind} ${subject}` : undefined), true);
  for (const [outline, partner] of pairInOrder(ours, theirs, pairs)) pairs.set(outline, partner);
  pairRemaining(({ kind }) => kind, false);
  // A later release may have renamed the command.
  pairRemaining(({ uuid }) => uuid, true);
  return new Map([...pairs].map(([{ step }, partner]) => [step, partner.step]));
}

function outlinesOf(macro: Macro): StepOutline[] {
  const commands = new Map(recordingOf(macro).commands.map(({ element, values }) => [element, values]));
  const isSubject = (recorded: RecordedValue): boolean =>
    (isSelectionPart(recorded.value) && !isModel(recorded.value)) || nameRoleOf(recorded) === 'makes';
  return macro.steps.map((step) => {
    const values = commands.get(step.element) ?? [];
    const uuid = step.element.attributes.find(({ name }) => name.toUpperCase() === 'UUID');
    return {
      step,
      kind: step.kind === 'call' ? `${step.functionName}()` : step.element.tag,
      uuid:
        uuid && uuid.end - uuid.start > 8 ? macro.text.slice(uuid.start, uuid.end).toLowerCase() : undefined,
      subject: values
        .filter(isSubject)
        .map(({ text }) => text)
        .sort()
        .join('\n'),
      values: new Set(values.map(({ field, text }) => `${field.words.join()}=${text}`)),
    };
  });
}

/** A chain of pairs, last first. */
interface Chain {
  readonly score: number;
  readonly pair?: readonly [StepOutline, StepOutline];
  readonly rest?: Chain;
}

/** The pairs that keep both orders and are most alike: a longest common subsequence, with weights. */
function pairInOrder(
  ours: readonly StepOutline[],
  theirs: readonly StepOutline[],
  settled: ReadonlyMap<StepOutline, StepOutline>,
): (readonly [StepOutline, StepOutline])[] {
  const taken = new Set(settled.values());
  const scoreOf = (a: StepOutline, b: StepOutline): number => {
    if (settled.has(a) || taken.has(b)) return settled.get(a) === b ? 3 : 0;
    return a.kind === b.kind ? 1 + 2 * likenessOf(a.values, b.values) : 0;
  };
  const stride = theirs.length / ours.length;
  // best[n] is the best chain of our steps so far with the first n of theirs.
  const best: Chain[] = [{ score: 0 }];
  const bestOf = (count: number): Chain => best[Math.min(count, best.length - 1)] ?? { score: 0 };
  ours.forEach((a, row) => {
    const first = Math.max(0, Math.floor(row * stride) - REACH);
    const window = theirs.slice(first, Math.ceil((row + 1) * stride) + REACH);
    const before = [bestOf(first), ...window.map((_, index) => bestOf(first + index + 1))];
    window.forEach((b, index) => {
      const [rest = bestOf(0), without = rest] = [before[index], before[index + 1]];
      const score = scoreOf(a, b);
      const choices = [
        without,
        bestOf(first + index),
        ...(score > 0 ? [{ score: rest.score + score, pair: [a, b] as const, rest }] : []),
      ];
      best[first + index + 1] = choices.reduce((winner, chain) =>
        chain.score > winner.score ? chain : winner,
      );
    });
  });
  const pairs = [];
  for (let chain: Chain | undefined = best.at(-1); chain?.pair; chain = chain.rest) pairs.push(chain.pair);
  return pairs;
}

/** From 0 to 1. */
function likenessOf(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  let shared = 0;
  for (const value of a) if (b.has(value)) shared++;
  return shared / Math.max(a.size, b.size, 1);
}
