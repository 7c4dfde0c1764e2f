import type { Command } from 'commander';
import { fileErrorsIn } from '../../disk/file-error';
import { generateWrappers, planWrappers, saveEdits } from '../../workspace/generation';
import { openMacroFile } from '../../workspace/macro-file';
import { updateFromRecording } from '../../workspace/second-recording';
import { diffOf } from '../diff';
import { encodingOption } from '../encoding-option';
import { attempt, print, printProblem, reportError } from '../report';
import { generationOptionsOf, reportGenerated } from '../wrappers';

interface UpdateOptions {
  readonly encoding?: string;
  readonly macro?: string;
  readonly write?: boolean;
  readonly force?: boolean;
}

export function addUpdate(program: Command): void {
  program
    .command('update')
    .description("put a newer recording in a macro's place, and carry the marks over")
    .argument('<file>', 'a macro file')
    .argument('<recording>', 'a recorded script, or a macro file')
    .option('--macro <name>', 'which macro of a library (default: the one that is most like the recording)')
    .option('--write', 'make the changes, instead of printing them as a diff')
    .option(
      '--force',
      'drop the parameters that have no place left, move marks to steps that may be others, and replace wrappers that were edited by hand',
    )
    .addOption(encodingOption())
    .action((path: string, recording: string, options: UpdateOptions) =>
      attempt(() => updateFile(path, recording, options), path),
    );
}

async function updateFile(
  path: string,
  recording: string,
  { macro, write, force, encoding }: UpdateOptions,
): Promise<void> {
  const own = await openMacroFile(path);
  const { source, file } = own;
  const { edits, updated, lost, guesses, changes } = await updateFromRecording(own, recording, {
    name: macro,
  });
  const options = { ...generationOptionsOf({ force, encoding }), targets: 'existing' } as const;
  if (updated.text === file.text) {
    print(`${path} has this recording already.`);
    // An update that was interrupted has written the macro file, but maybe not its wrappers.
    if (write) reportGenerated(await generateWrappers(own, options));
    else
      for (const wrapper of await planWrappers(own, 'existing', options.encodingOf))
        if (wrapper.state === 'stale')
          print(`${wrapper.path} does not. Run again with --write to regenerate it.`);
    return;
  }
  if (!write) process.stdout.write(diffOf({ path, before: file.text, edits, expected: source.bytes }));
  changes.forEach(print);
  const risks = [
    ...lost.map(({ name, declaration }) => ({
      ...declaration,
      message: `"${name}" has no place in the new recording, so a call that passes it would break.`,
      remedy: 'Pass --force to drop it.',
    })),
    ...guesses.map((guess) => ({
      ...guess,
      remedy: 'Pass --force if that is right, or else remove the mark first.',
    })),
  ];
  const errorAt = fileErrorsIn(source);
  for (const risk of risks) {
    if (force) printProblem(errorAt(risk), 'warning');
    else reportError(errorAt({ ...risk, message: `${risk.message} ${risk.remedy}` }));
  }
  if (!write) print('Nothing has been written. Run again with --write to make these changes.');
  else if (risks.length > 0 && !force) print('Nothing has been written.');
  else reportGenerated(await saveEdits(source, edits, options));
}
