import type { Command } from 'commander';
import { openMacroFile } from '../../workspace/macro-file';
import { importFile, NeedsConvert } from '../../workspace/scripts/import-file';
import { joinIntoFile } from '../../workspace/scripts/join';
import { encodingOption } from '../encoding-option';
import { attempt, EXIT_WRONG_USAGE, print, printProblem } from '../report';
import {
  followDefaults,
  forceOption,
  generationOptionsOf,
  reportGenerated,
  type WrapperOptions,
} from '../wrappers';

interface ImportOptions extends WrapperOptions {
  readonly into?: string;
}

export function addImport(program: Command): void {
  program
    .command('import')
    .description('write SCRIPT.simlab.xml: a recording as one macro')
    .argument(
      '<script...>',
      'a Python script that SimLab recorded; with --into, several scripts or macro files',
    )
    .option('--into <file>', 'join the recordings in order, at the end of this macro file or in a new one')
    .addOption(forceOption())
    .addOption(encodingOption())
    .action((scripts: [string, ...string[]], options: ImportOptions, command: Command) => {
      const { into } = options;
      if (into === undefined && scripts.length > 1)
        command.error('error: to join several recordings, add --into NAME.simlab.xml', {
          exitCode: EXIT_WRONG_USAGE,
        });
      return attempt(() =>
        (into === undefined ? importOne(scripts[0]) : join(scripts, into, options)).catch(
          (thrown: unknown) => {
            if (thrown instanceof NeedsConvert)
              thrown.message += ' Run "simlab-macros convert" on it instead.';
            throw thrown;
          },
        ),
      );
    });
}

async function importOne(script: string): Promise<void> {
  const { path, notes } = await importFile(script);
  for (const note of notes) printProblem(note, 'note');
  print(`wrote ${path}`);
}

async function join(recordings: readonly string[], into: string, options: WrapperOptions): Promise<void> {
  // A file that is missing or has errors is for the join to deal with.
  const own = await openMacroFile(into).catch(() => undefined);
  if (own) await followDefaults(own, generationOptionsOf(options));
  const joined = await joinIntoFile(into, recordings, {
    ...generationOptionsOf(options),
    targets: 'existing',
  });
  if (joined.blocked.length === 0) {
    for (const note of joined.notes) printProblem(note, 'note');
    joined.summary.forEach(print);
  }
  await reportGenerated(joined);
}
