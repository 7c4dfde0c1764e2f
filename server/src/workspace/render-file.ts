import { FileError, fileErrorsIn, throwAny } from '../disk/file-error';
import { joinSentText, render } from '../emit/render';
import { argumentWarnings } from '../guess/warnings';
import { PYTHON } from '../macro/identifiers';
import type { Macro } from '../macro/model';
import type { OpenedMacroFile } from './macro-file';

export interface RenderedMacro {
  /** The XML of each command. */
  readonly commands: readonly string[];
  readonly warnings: readonly FileError[];
}

/** What a macro would send. A refused argument is an error at its parameter, and a doubtful one a warning. */
export function renderMacro(
  own: OpenedMacroFile,
  name: string | undefined,
  given: ReadonlyMap<string, string>,
): RenderedMacro {
  const macro = macroNamed(own, name);
  const args = byParameterName(macro, given);
  const errorAt = fileErrorsIn({ path: own.path, text: own.file.text });
  const atParameter = (parameter: string, message: string): FileError =>
    errorAt({ start: (macro.parameters.get(parameter)?.declaration ?? macro.nameSpan).start, message });
  const rendering = render(macro, args);
  if (!rendering.ok)
    throwAny(rendering.refusals.map(({ parameter, message }) => atParameter(parameter, message)));
  return {
    commands: rendering.ok ? rendering.commands.map(joinSentText) : [],
    warnings: argumentWarnings(macro, args).map(({ parameter, message }) =>
      atParameter(parameter, `${parameter}: ${message}`),
    ),
  };
}

/** Messages name `class` as Python does, so `class_` is taken too. */
function byParameterName(macro: Macro, given: ReadonlyMap<string, string>): Map<string, string> {
  const names = new Map(
    [...macro.parameters.keys()].map((name) => [PYTHON.parameter(name, macro.name), name]),
  );
  return new Map([...given].map(([name, value]) => [names.get(name) ?? name, value]));
}

/** A file with one macro needs no name. */
function macroNamed({ path, file: { macros } }: OpenedMacroFile, name: string | undefined): Macro {
  const [macro, other] = macros.filter((candidate) => name === undefined || candidate.name === name);
  if (macro && !other) return macro;
  if (macros.length === 0) throw new FileError(path, 'This library has no macros.');
  const complaint = name === undefined ? 'This file has several macros.' : `There is no macro "${name}".`;
  throw new FileError(
    path,
    `${complaint} Pass --macro with one of: ${macros.map((each) => each.name).join(', ')}.`,
  );
}
