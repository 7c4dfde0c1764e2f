import type { Command } from 'commander';
import { importFile, NeedsConvert } from '../../workspace/scripts/import-file';
import { attempt, print, printProblem } from '../report';

export function addImport(program: Command): void {
  program
    .command('import')
    .description('write SCRIPT.simlab.xml: a recording as one macro')
    .argument('<script>', 'a Python script that SimLab recorded')
    .action((script: string) =>
      attempt(async () => {
        const { path, notes } = await importFile(script).catch((thrown: unknown) => {
          if (thrown instanceof NeedsConvert) thrown.message += ' Run "simlab-macros convert" on it instead.';
          throw thrown;
        });
        for (const note of notes) printProblem(note, 'note');
        print(`wrote ${path}`);
      }),
    );
}
