import type { Command } from 'commander';
import { applyEdits } from '../../base/text';
import { fileErrorsIn } from '../../disk/file-error';
import type { UpdateQuestion } from '../../protocol/recordings';
import { generateWrappers, planWrappers } from '../../workspace/generation';
import { openMacroFile } from '../../workspace/macro-file';
import { saveUpdate, updateFromRecording } from '../../workspace/second-recording';
import { diffOf } from '../diff';
import { encodingOption } from '../encoding-option';
import { attempt, print, printProblem, reportError } from '../report';
import { followDefaults, generationOptionsOf, reportGenerated } from '../wrappers';

interface UpdateOptions {
  readonly encoding?: string;
  readonly macro?: string;
  readonly write?: boolean;
  readonly force?: boolean;
}

const REMEDIES: Record<UpdateQuestion['kind'], string> = {
  drop: 'Pass --force to drop it.',
  piece: 'Pass --force if that is right.',
  unit: 'Write the unit in your calls, and then pass --force.',
  move: 'Pass --force if that is right, or else remove the mark first.',
};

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
      'drop the parameters that have no place left, remove the steps around a piece of the job, accept another unit, move marks to steps that may be others, and replace wrappers that were edited by hand',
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
  const options = { ...generationOptionsOf({ force, encoding }), targets: 'existing' } as const;
  if (write) await followDefaults(own, options);
  const { edits, updated, shownEdits, questions, changes, tableWrites } = await updateFromRecording(
    own,
    recording,
    { name: macro },
    { encoding },
  );
  if (updated.text === file.text) {
    print(`${path} has this recording already.`);
    // An update that was interrupted has written the macro file, but maybe not its wrappers.
    if (write) await reportGenerated(await generateWrappers(own, options));
    else
      for (const wrapper of await planWrappers(own, 'existing', options.encodingOf))
        if (wrapper.state === 'stale')
          print(`${wrapper.path} does not. Run again with --write to regenerate it.`);
    return;
  }
  if (!write && applyEdits(file.text, shownEdits) !== file.text)
    process.stdout.write(diffOf({ path, before: file.text, edits: shownEdits, expected: source.bytes }));
  const errorAt = fileErrorsIn(source);
  for (const question of questions) {
    if (force) printProblem(errorAt(question), 'warning');
    else reportError(errorAt({ ...question, message: `${question.message} ${REMEDIES[question.kind]}` }));
  }
  changes.forEach(print);
  if (!write) print('Nothing has been written. Run again with --write to make these changes.');
  else if (questions.length > 0 && !force) print('The update has not been made.');
  else await reportGenerated(await saveUpdate(own, { edits, tableWrites }, options));
}
