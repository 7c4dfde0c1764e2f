import type { Literal } from '../macro/types';
import type { ArgumentPlan } from './plan';

/** A default longer than this would bury the signature, so it goes into a constant. */
const LONGEST_INLINE_DEFAULT = 70;

/** The run-time constant that is the default of every selection. */
export const AS_RECORDED = '_AS_RECORDED';

/** Collects the constants of one generated file. */
export class LongDefaults {
  readonly constants: { readonly name: string; readonly argument: ArgumentPlan; readonly value: Literal }[] =
    [];
  private readonly uses = new Map<string, number>();
  private readonly names = new Map<ArgumentPlan, string>();

  constructor(private readonly literal: (value: Literal) => string) {}

  /** The code for an argument's default, if it has one. */
  codeOf(argument: ArgumentPlan): string | undefined {
    const value = argument.default;
    if (value === undefined) return undefined;
    if (argument.type.name === 'selection') return AS_RECORDED;
    const known = this.names.get(argument);
    if (known !== undefined) return known;
    const code = this.literal(value);
    if (code.length <= LONGEST_INLINE_DEFAULT) return code;
    const word = argument.parameter.toUpperCase();
    const count = (this.uses.get(word) ?? 0) + 1;
    this.uses.set(word, count);
    const name = `_DEFAULT${count > 1 ? String(count) : ''}_${word}`;
    this.constants.push({ name, argument, value });
    this.names.set(argument, name);
    return name;
  }
}
