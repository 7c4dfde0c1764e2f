/** Spells the steps of two recordings in common terms, so that steps that mean the same have equal keys. */
import { cached } from '../../base/collections';
import { _quantity } from '../../macro/runtime';
import { isModel, isSelectionPart } from '../../macro/values';
import { partOf } from '../meaning/models';
import { recordingOf, type RecordedValue } from '../meaning/recording';
import { modelsOfLists } from '../meaning/selections';
import { numberedStemOf, renamedText } from './made-names';
import { sortedItemsOf } from './same-text';
import type { StepOutline } from './step-outline';

type Outlines = readonly StepOutline[];

/** A step without a key is never paired by it. */
export type KeyOf = (outline: StepOutline) => string | undefined;

export function allOf(...parts: KeyOf[]): KeyOf {
  return (outline) => {
    const keys = parts.map((keyOf) => keyOf(outline));
    return keys.includes(undefined) ? undefined : keys.join('\n\n');
  };
}

export class StepKeys {
  /** Stand-ins for names, by origin. Two origins share one once their steps are known to be the same step. */
  private readonly aliases = new Map<RecordedValue, string>();
  private readonly namesInBoth: ReadonlySet<string>;
  private readonly tellingModels: ReadonlySet<string>;
  private readonly renamedKinds: ReadonlyMap<string, string>;
  private readonly fieldsInBoth: ReadonlySet<string>;
  private readonly subjects = new Map<StepOutline, string>();

  constructor(ours: Outlines, theirs: Outlines) {
    const origins = [...ours, ...theirs].flatMap((outline) => outline.origins);
    // Group_1 of one recording need not be Group_1 of the other, so at first it equals nothing.
    for (const [index, origin] of origins.entries())
      if (numberedStemOf(origin) !== undefined) this.aliases.set(origin, `#${index}`);
    this.namesInBoth = common(namesIn(ours), namesIn(theirs));
    const models = [modelsIn(ours), modelsIn(theirs)] as const;
    // Another CAD file renames the model in every step, so a model counts only where it tells two parts apart.
    this.tellingModels = models.some(({ size }) => size > 1) ? common(...models) : new Set();
    this.renamedKinds = renamedKindsIn(ours, theirs);
    const fieldsIn = (outlines: Outlines): Set<string> =>
      new Set(outlines.flatMap((outline) => outline.values.map((value) => this.fieldOf(outline, value))));
    this.fieldsInBoth = common(fieldsIn(ours), fieldsIn(theirs));
  }

  /** From now on, the names that the two steps make count as equal. Returns whether that changed any key. */
  equate(step: StepOutline, partner: StepOutline): boolean {
    let isChanged = false;
    for (const [index, origin] of step.origins.entries()) {
      const counterpart = partner.origins[index];
      if (!counterpart) break;
      const keepsItsName = (each: RecordedValue): boolean =>
        !this.aliases.has(each) && this.namesInBoth.has(each.text);
      if (keepsItsName(origin) || keepsItsName(counterpart)) continue;
      const alias = `#at${origin.value.start}`;
      this.aliases.set(origin, alias).set(counterpart, alias);
      isChanged = true;
    }
    if (isChanged) this.subjects.clear();
    return isChanged;
  }

  readonly kindOf: KeyOf = ({ kind }) => this.renamedKinds.get(kind) ?? kind;

  /** Its kind, and what it acts on. */
  readonly subjectOf: KeyOf = (outline) =>
    cached(this.subjects, outline, () =>
      [this.kindOf(outline), ...this.subjectItemsOf(outline).sort()].join('\n'),
    );

  readonly titleOf: KeyOf = ({ title }) => title || undefined;

  readonly settingsOf: KeyOf = (outline) => this.settingItemsOf(outline).join('\n');

  /** Its settings without the size of each number. A pull and a twist differ in this, and two pulls do not. */
  readonly patternOf: KeyOf = (outline) =>
    this.settingItemsOf(outline, (recorded) => {
      const number = recorded.text === '1' ? undefined : _quantity(recorded.text)?.number;
      return number === undefined ? undefined : String(number !== 0);
    }).join('\n');

  /** One for each body, face or name that it acts on, or that stands in `parts` of its subject. */
  subjectItemsOf({ subject }: StepOutline, parts = subject): string[] {
    // A contact's master and slave can change places, so with several holders each item names its own.
    const hasSeveralHolders = new Set(subject.map(holderOf)).size > 1;
    return parts.flatMap((recorded) => {
      const { value } = recorded;
      if (isModel(value)) return this.tellingModels.has(partNamedBy(recorded)) ? partNamedBy(recorded) : [];
      const place = isSelectionPart(value)
        ? `${hasSeveralHolders ? holderOf(recorded) : ''} ${value.element.tag}`
        : '';
      return this.itemsOf(recorded).map((item) => `${place} ${item}`);
    });
  }

  /** One for each value outside its subject, less the names that have an alias and the fields that a release added. */
  settingItemsOf(outline: StepOutline, spell?: (recorded: RecordedValue) => string | undefined): string[] {
    const subject = new Set(outline.subject);
    const items = outline.values.flatMap((recorded) => {
      const field = this.fieldOf(outline, recorded);
      if (subject.has(recorded) || this.aliases.has(recorded) || !this.fieldsInBoth.has(field)) return [];
      return `${field}=${spell?.(recorded) ?? this.itemsOf(recorded).join()}`;
    });
    return items.sort();
  }

  private fieldOf(outline: StepOutline, { field }: RecordedValue): string {
    return [this.kindOf(outline), ...field.words].join();
  }

  private itemsOf(recorded: RecordedValue): string[] {
    return sortedItemsOf(
      recorded.value,
      renamedText(recorded, (origin) => this.aliases.get(origin)),
    );
  }
}

/** The tag around the `<Entities>` or `<Group>` that a value stands in. */
function holderOf({ value: { element } }: RecordedValue): string {
  const item = element.tag === 'Group' ? element : element.parent;
  return item?.parent?.tag ?? '';
}

/** `hinge` for `hinge.gda`, for its mesh `hinge1_SM.gda`, and for `$Geometry` after hinge.stp was imported. */
function partNamedBy(model: RecordedValue): string {
  return partOf(modelsOfLists(recordingOf(model.command.macro).commands).get(model) ?? model.text);
}

function namesIn(outlines: Outlines): Set<string> {
  return new Set(outlines.flatMap(({ origins }) => origins.map(({ text }) => text)));
}

function modelsIn(outlines: Outlines): Set<string> {
  const models = outlines.flatMap(({ subject }) => subject.filter(({ value }) => isModel(value)));
  return new Set(models.map(partNamedBy).filter((part) => !part.startsWith('$')));
}

/** A later release may have renamed a command, and kept its UUID. Leads from the new tag to the old. */
function renamedKindsIn(ours: Outlines, theirs: Outlines): Map<string, string> {
  const kindsByUuid = (outlines: Outlines, others: Outlines): Map<string, Set<string>> => {
    const shared = new Set(others.map(({ kind }) => kind));
    const kinds = new Map<string, Set<string>>();
    for (const { kind, uuid } of outlines)
      if (uuid !== undefined && !shared.has(kind)) cached(kinds, uuid, () => new Set<string>()).add(kind);
    return kinds;
  };
  const newKinds = kindsByUuid(theirs, ours);
  const renamed = new Map<string, string>();
  for (const [uuid, [old, rival]] of kindsByUuid(ours, theirs)) {
    const [renamedTo, otherRival] = newKinds.get(uuid) ?? [];
    if (old && renamedTo && !rival && !otherRival) renamed.set(renamedTo, old);
  }
  return renamed;
}

function common(a: ReadonlySet<string>, b: ReadonlySet<string>): Set<string> {
  return new Set([...a].filter((item) => b.has(item)));
}
