import { InvalidArgumentError, type Command } from 'commander';
import { FileError, fileErrorsIn, type Source } from '../../facade/files';
import { joinSentText, PYTHON, render, type Macro } from '../../facade/macros';
import { withMacroFile } from '../inputs';
import { attempt, print, reportError } from '../report';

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
      attempt(() =>
        withMacroFile(path, (source, { macros }) => {
          printXml(source, choose(source.path, macros, options.macro), options.set);
        }),
      ),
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

function printXml(source: Source, macro: Macro, given: RenderOptions['set']): void {
  const rendering = render(macro, byParameterName(macro, given));
  if (rendering.ok) {
    for (const command of rendering.commands) print(joinSentText(command));
    return;
  }
  const fileErrorOf = fileErrorsIn(source);
  for (const { parameter, message } of rendering.refusals) {
    const { start } = macro.parameters.get(parameter)?.declaration ?? macro.nameSpan;
    reportError(fileErrorOf({ start, message }));
  }
}

/** Messages name `class` as Python does, so `class_` is taken too. */
function byParameterName(macro: Macro, given: RenderOptions['set']): Map<string, string> {
  const names = new Map(
    [...macro.parameters.keys()].map((name) => [PYTHON.parameter(name, macro.name), name]),
  );
  return new Map([...(given ?? [])].map(([name, value]) => [names.get(name) ?? name, value]));
}

function choose(path: string, macros: readonly Macro[], name: string | undefined): Macro {
  const [macro, other] = macros.filter((candidate) => name === undefined || candidate.name === name);
  if (macro && !other) return macro;
  if (macros.length === 0) throw new FileError(path, 'This library has no macros.');
  const complaint = name === undefined ? 'This file has several macros.' : `There is no macro "${name}".`;
  throw new FileError(
    path,
    `${complaint} Pass --macro with one of: ${macros.map((each) => each.name).join(', ')}.`,
  );
}
