import { nearest } from '../base/nearest';
import {
  checkOf,
  defaultArgumentOf,
  defaultTextOf,
  escapeFor,
  factorsOf,
  runCheck,
  scaledCheckOf,
} from './arguments';
import { PYTHON } from './identifiers';
import type { Macro, Parameter } from './model';
import { templateOf, type Slot } from './template';

/** A stretch of the XML that is sent. */
export interface SentText {
  readonly text: string;
  /** The parameter that changed it from what was recorded, if one did. */
  readonly changedBy?: string;
}

export interface RefusedArgument {
  readonly parameter: string;
  /** The message of the error that the generated Python raises. */
  readonly message: string;
}

export type Rendering =
  | { readonly ok: true; readonly commands: readonly (readonly SentText[])[] }
  | { readonly ok: false; readonly refusals: readonly RefusedArgument[] };

interface Written {
  readonly text: string;
  readonly isDefault: boolean;
  readonly scaled: ReadonlyMap<string, string>;
}

/** The XML of each command for these arguments, keyed by parameter name. The macro must be free of errors. */
export function render(macro: Macro, given: ReadonlyMap<string, unknown> = new Map()): Rendering {
  const refusals = [...given.keys()]
    .filter((name) => !macro.parameters.has(name))
    .map((name) => unknown(macro, name));
  const written = new Map<Parameter, Written>();
  for (const parameter of macro.parameters.values()) {
    const { name } = parameter;
    try {
      written.set(
        parameter,
        write(macro, parameter, given.has(name) ? given.get(name) : defaultArgumentOf(parameter)),
      );
    } catch (refusal) {
      if (!(refusal instanceof TypeError || refusal instanceof RangeError)) throw refusal;
      refusals.push({ parameter: name, message: refusal.message });
    }
  }
  if (refusals.length > 0) return { ok: false, refusals };
  const pieceOf = (part: string | Slot): SentText =>
    typeof part === 'string' ? { text: part } : fill(part, written.get(part.parameter));
  return { ok: true, commands: macro.commands.map((command) => templateOf(macro, command).map(pieceOf)) };
}

export function joinSentText(pieces: readonly SentText[]): string {
  return pieces.map((piece) => piece.text).join('');
}

function write(macro: Macro, parameter: Parameter, argument: unknown): Written {
  const where = `${PYTHON.sender(macro.name)}: ${PYTHON.parameter(parameter.name, macro.name)}`;
  const scaled = new Map(
    factorsOf(parameter).map((factor) => [
      factor,
      runCheck(scaledCheckOf(parameter, factor), argument, where),
    ]),
  );
  const usual = defaultTextOf(parameter);
  const isDefault = usual !== undefined && argument === defaultArgumentOf(parameter);
  const text = isDefault ? usual : runCheck(checkOf(parameter), argument, where);
  return { text, scaled, isDefault: text === usual };
}

function fill({ mark, parameter, recorded }: Slot, written: Written | undefined): SentText {
  if (!written) throw new Error(`"${parameter.name}" has neither text nor a refusal.`);
  const plain = written.isDefault ? recorded : escapeFor(mark.value.place, written.text);
  const text = (mark.factor === undefined ? plain : written.scaled.get(mark.factor)) ?? '';
  return text === recorded ? { text } : { text, changedBy: parameter.name };
}

function unknown(macro: Macro, name: string): RefusedArgument {
  const known = [...macro.parameters.keys()];
  const meant = nearest(name, known);
  const advice = meant ? `did you mean "${meant}"?` : `it takes ${known.join(', ') || 'none'}`;
  return {
    parameter: name,
    message: `${PYTHON.sender(macro.name)}: there is no parameter "${name}"; ${advice}`,
  };
}
