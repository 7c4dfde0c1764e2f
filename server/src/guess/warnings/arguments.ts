/** What one call's arguments make of a macro's values. */
import { groupBy, memoize } from '../../base/collections';
import { orRefusal } from '../../macro/argument-refused';
import { checkOf, defaultTextOf, derivedCheckOf, runCheck } from '../../macro/arguments';
import { fillsValue, parameterOf, type Macro, type Mark, type Parameter } from '../../macro/model';
import { _withoutLayout } from '../../macro/runtime';
import { selectionMarkAround } from '../../macro/selections';
import { stepsReachedBy } from '../../macro/steps';
import { recordedTextOfMark, recordingOf, textWith, type RecordedValue } from '../meaning/recording';

/** Gives each warning with the parameter whose argument it is about. */
export type WarningFinder = (args: Arguments) => Iterable<readonly [Parameter, string]>;

/** A value that an argument changes. */
export interface ChangedValue {
  readonly parameter: Parameter;
  readonly recorded: RecordedValue;
  /** What is sent. Undefined in a selection, which the argument replaces whole. */
  readonly text: string | undefined;
}

export class Arguments {
  /** The text of each argument that differs from its default. For a selection, its XML. */
  readonly changed = new Map<Parameter, string>();
  readonly changes: readonly ChangedValue[];

  constructor(
    readonly macro: Macro,
    private readonly given: ReadonlyMap<string, unknown>,
  ) {
    for (const [name, argument] of given) {
      const parameter = macro.parameters.get(name);
      const text = parameter && orRefusal(() => runCheck(checkOf(parameter), argument, name));
      if (parameter && typeof text === 'string' && !isDefault(parameter, text))
        this.changed.set(parameter, text);
    }
    this.changes = [...this.changed.keys()].flatMap((parameter) =>
      (valuesByParameter(macro).get(parameter) ?? []).flatMap(({ recorded }): ChangedValue | [] => {
        const selection = selectionAround(recorded);
        if (selection === parameter) return { parameter, recorded, text: undefined };
        const text = this.textOf(recorded);
        return text === recorded.text || (selection && this.changed.has(selection))
          ? []
          : { parameter, recorded, text };
      }),
    );
  }

  textOf({ value }: RecordedValue): string {
    return textWith(this.macro, value, (mark) => this.textOfMark(mark));
  }

  textOfMark(mark: Mark): string {
    const { name, derivation } = mark;
    const parameter = parameterOf(this.macro, mark);
    const plain = this.changed.get(parameter);
    const text =
      plain !== undefined && derivation
        ? orRefusal(() => runCheck(derivedCheckOf(parameter, derivation), this.given.get(name), name))
        : plain;
    return typeof text === 'string' ? text : recordedTextOfMark(this.macro, mark);
  }

  /** Whoever passes an argument has thought of it, even if it is the default. */
  isGiven({ name }: Pick<Parameter, 'name'>): boolean {
    return this.given.has(name);
  }

  /** Whether the value is sent as recorded because no argument has a say in it. */
  leaves(recorded: RecordedValue): boolean {
    return !parametersOf(recorded).some((parameter) => this.isGiven(parameter));
  }

  /** Like "step 3 (Force)". */
  stepsOf(values: readonly RecordedValue[]): string {
    return stepsReachedBy(this.macro, values);
  }
}

/** Those of its marks, and the selection that it stands in. */
export function parametersOf(recorded: RecordedValue): Parameter[] {
  const selection = selectionAround(recorded);
  const own = recorded.value.marks.map((mark) => parameterOf(recorded.command.macro, mark));
  return selection ? [selection, ...own] : own;
}

export function selectionAround({ value, command: { macro } }: RecordedValue): Parameter | undefined {
  const mark = value.isInSelection ? selectionMarkAround(macro, value.start) : undefined;
  return mark && parameterOf(macro, mark);
}

/** How to change these values too: by their parameters, or else by marking them. */
export function remedyFor(values: readonly RecordedValue[]): string {
  const ownerOf = (recorded: RecordedValue): string | undefined =>
    (
      selectionAround(recorded) ??
      recorded.value.marks.find((mark) => recorded.value.attribute ?? fillsValue(mark, recorded.value))
    )?.name;
  const names = new Set(values.flatMap((recorded) => ownerOf(recorded) ?? []));
  const unmarked = values.filter((recorded) => !ownerOf(recorded));
  const give = `Give ${[...names].slice(0, 6).join(', ')}${names.size > 6 ? ' and others' : ''} too`;
  if (unmarked.length === 0) return `${give}.`;
  return names.size > 0
    ? `${give}, and mark the rest.`
    : `Mark ${values.length > 1 ? 'them' : 'it'} in the macro.`;
}

function isDefault(parameter: Parameter, text: string): boolean {
  if (parameter.type.name !== 'selection') return text === defaultTextOf(parameter);
  return text === '' || text === _withoutLayout(parameter.default ?? '');
}

const valuesByParameter = memoize((macro: Macro) =>
  groupBy(
    recordingOf(macro).values.flatMap((recorded) =>
      parametersOf(recorded).map((parameter) => ({ parameter, recorded })),
    ),
    ({ parameter }) => parameter,
  ),
);
