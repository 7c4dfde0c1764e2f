/** Pairs the steps of two recordings of one job, of which each may have steps that the other lacks. */
import { groupBy } from '../../base/collections';
import { attributeOf } from '../../xml/tree';
import { nameRoleOf } from '../links/name-roles';
import { recordingOf, type RecordedValue } from '../meaning/recording';
import type { Macro, Step } from '../../macro/model';
import { isModel, isSelectionPart } from '../../macro/values';
import { pairInOrder } from './pair-in-order';

/** A shorter one is a stand-in such as "1", which says nothing of the command. */
const SHORTEST_UUID = 9;
const HIGHEST_SCORE = 3;

interface StepOutline {
  readonly step: Step;
  /** Its tag, or the function that it calls. */
  readonly kind: string;
  readonly uuid: string | undefined;
  /** What it makes and acts on. */
  readonly subject: string;
  readonly values: ReadonlySet<string>;
}

type KeyOf = (outline: StepOutline) => string | undefined;

export function alignSteps(macro: Macro, other: Macro): Map<Step, Step> {
  const pairer = new StepPairer(outlinesOf(macro), outlinesOf(other));
  // The pin's material is the pin's, even if it was assigned before the leaf's this time.
  pairer.pairUnique(({ kind, subject }) => (subject ? `${kind} ${subject}` : undefined));
  pairer.pairAlikeInOrder();
  pairer.pairInTurn(({ kind }) => kind);
  // A later release may have renamed the command.
  pairer.pairUnique(({ uuid }) => uuid);
  return new Map([...pairer.pairs].map(([{ step }, partner]) => [step, partner.step]));
}

/** Each method pairs only steps that have no partner yet. */
class StepPairer {
  readonly pairs = new Map<StepOutline, StepOutline>();
  private readonly paired = new Set<StepOutline>();

  constructor(
    private readonly ours: readonly StepOutline[],
    private readonly theirs: readonly StepOutline[],
  ) {}

  /** Where just one step of each recording has a key. */
  pairUnique(keyOf: KeyOf): void {
    for (const [[step, rival], [partner, otherRival]] of this.groupsBy(keyOf))
      if (step && partner && !rival && !otherRival) this.pair(step, partner);
  }

  /** The first with the first of its key, and so on. */
  pairInTurn(keyOf: KeyOf): void {
    for (const [steps, partners] of this.groupsBy(keyOf))
      steps.forEach((step, index) => {
        if (partners[index]) this.pair(step, partners[index]);
      });
  }

  /** The pairs that exist count too, so that their neighbours find each other. */
  pairAlikeInOrder(): void {
    const scoreOf = (step: StepOutline, partner: StepOutline): number => {
      if (this.pairs.get(step) === partner) return HIGHEST_SCORE;
      if (step.kind !== partner.kind || this.paired.has(step) || this.paired.has(partner)) return 0;
      return 1 + (HIGHEST_SCORE - 1) * likenessOf(step.values, partner.values);
    };
    for (const [step, partner] of pairInOrder(this.ours, this.theirs, scoreOf)) this.pair(step, partner);
  }

  private pair(step: StepOutline, partner: StepOutline): void {
    this.pairs.set(step, partner);
    this.paired.add(step).add(partner);
  }

  private groupsBy(keyOf: KeyOf): [ours: StepOutline[], theirs: StepOutline[]][] {
    const isFree = (step: StepOutline): boolean => !this.paired.has(step) && keyOf(step) !== undefined;
    const theirs = groupBy(this.theirs.filter(isFree), keyOf);
    return [...groupBy(this.ours.filter(isFree), keyOf)].map(([key, ours]) => [ours, theirs.get(key) ?? []]);
  }
}

function outlinesOf(macro: Macro): StepOutline[] {
  const commands = new Map(recordingOf(macro).commands.map(({ element, values }) => [element, values]));
  return macro.steps.map((step) => {
    const values = commands.get(step.element) ?? [];
    const attribute = attributeOf(step.element, 'UUID');
    const uuid = attribute ? macro.text.slice(attribute.start, attribute.end).toLowerCase() : '';
    const subjects = values.filter(isSubject).map(({ text }) => text);
    return {
      step,
      kind: step.kind === 'call' ? `${step.functionName}()` : step.element.tag,
      uuid: uuid.length >= SHORTEST_UUID ? uuid : undefined,
      subject: subjects.sort().join('\n'),
      values: new Set(values.map(({ field, text }) => `${field.words.join()}=${text}`)),
    };
  });
}

/** A model is left out, because another part changes it in every step. */
function isSubject(recorded: RecordedValue): boolean {
  return (isSelectionPart(recorded.value) && !isModel(recorded.value)) || nameRoleOf(recorded) === 'makes';
}

/** From 0 to 1. */
function likenessOf(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  let shared = 0;
  for (const value of a) if (b.has(value)) shared++;
  return shared / Math.max(a.size, b.size, 1);
}
