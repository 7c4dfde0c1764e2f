import { InvalidArgumentError, type Command } from 'commander';
import { analyze } from '../../macro/analyze';
import { PYTHON } from '../../macro/identifiers';
import type { Macro, MacroFile } from '../../macro/model';
import { joinPieces, render } from '../../macro/render';
import { error, isError, type Problem } from '../../xml/problems';
import { readMacroSource } from '../inputs';
import { attempt, print, reportProblems } from '../report';

interface RenderOptions {
  readonly macro?: string;
  readonly set?: ReadonlyMap<string, string>;
}

export function addRender(program: Command): void {
  program
    .command('render')
    .description('print the XML that a macro would send')
    .argument('<file>', 'a macro file')
    .option('--macro <name>', 'which macro of a library')
    .option('--set <name=value>', 'an argument; can be repeated', addArgument)
    .action((path: string, options: RenderOptions) =>
      attempt(async () => {
        const source = await readMacroSource(path);
        reportProblems(source, printXml(analyze(source.text), options));
      }),
    );
}

function addArgument(
  assignment: string,
  earlier: ReadonlyMap<string, string> | undefined,
): Map<string, string> {
  const equals = assignment.indexOf('=');
  if (equals < 1) throw new InvalidArgumentError('Write it as name=value.');
  return new Map(earlier).set(assignment.slice(0, equals), assignment.slice(equals + 1));
}

/** Prints the commands, or returns what is in the way. */
function printXml(file: MacroFile, options: RenderOptions): Problem[] {
  const errors = file.problems.filter(isError);
  if (errors.length > 0) return errors;
  const macro = choose(file.macros, options.macro);
  if (typeof macro === 'string') return [error({ start: 0, end: 0 }, 'unknown-macro', macro)];
  const rendering = render(macro, byParameterName(macro, options.set));
  if (!rendering.ok) {
    return rendering.refusals.map(({ parameter, message }) =>
      error(macro.parameters.get(parameter)?.declaration ?? macro.nameSpan, 'bad-argument', message),
    );
  }
  for (const pieces of rendering.commands) print(joinPieces(pieces));
  return [];
}

/** Messages name `class` as Python does, so `class_` is taken too. */
function byParameterName(macro: Macro, given: RenderOptions['set']): Map<string, string> {
  const names = new Map(
    [...macro.parameters.keys()].map((name) => [PYTHON.parameter(name, macro.name), name]),
  );
  return new Map([...(given ?? [])].map(([name, value]) => [names.get(name) ?? name, value]));
}

function choose(macros: readonly Macro[], name: string | undefined): Macro | string {
  const [macro, other] = macros.filter((candidate) => name === undefined || candidate.name === name);
  if (macro && !other) return macro;
  if (macros.length === 0) return 'This library has no macros.';
  const complaint = name === undefined ? 'This file has several macros.' : `There is no macro "${name}".`;
  return `${complaint} Pass --macro with one of: ${macros.map((each) => each.name).join(', ')}.`;
}
