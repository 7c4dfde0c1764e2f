import { InvalidArgumentError, type Command } from 'commander';
import { openMacroFile } from '../../workspace/macro-file';
import { renderMacro } from '../../workspace/render-file';
import { attempt, print, printProblem } from '../report';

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
    .action((path: string, { macro, set = new Map() }: RenderOptions) =>
      attempt(async () => {
        const { commands, warnings } = renderMacro(await openMacroFile(path), macro, set);
        commands.forEach(print);
        for (const warning of warnings) printProblem(warning, 'warning');
      }),
    );
}

export function addArgument(
  assignment: string,
  earlier: ReadonlyMap<string, string> | undefined,
): Map<string, string> {
  const equals = assignment.indexOf('=');
  if (equals < 1) throw new InvalidArgumentError('Write it as name=value.');
  return new Map(earlier).set(assignment.slice(0, equals), assignment.slice(equals + 1));
}
