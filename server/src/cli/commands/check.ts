import type { Command } from 'commander';
import { isMacroFileName, isScriptName } from '../../base/file-names';
import { forEachFile } from '../inputs';
import { fail, printProblem } from '../report';

export function addCheck(program: Command): void {
  program
    .command('check')
    .description('print the errors, warnings and notes of macro files, and of the commands in Python scripts')
    .argument('<path...>', 'files, or folders to search')
    .action((paths: string[]) =>
      forEachFile(paths, (name) => isMacroFileName(name) || isScriptName(name), check),
    );
}

async function check(path: string): Promise<void> {
  // It brings the language server's library, which would slow the start of every other command.
  const { checkFile } = await import('../../workspace/check.js');
  for (const { error, severity } of await checkFile(path)) {
    printProblem(error, severity);
    if (severity !== 'note') fail();
  }
}
