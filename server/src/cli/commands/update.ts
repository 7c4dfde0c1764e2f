import type { Command } from 'commander';
import { fileErrorsIn } from '../../facade/files';
import { openMacroFile, updateFromRecording } from '../../facade/macros';
import { saveEdits } from '../../facade/wrappers';
import { diffOf } from '../diff';
import { attempt, print, printProblem, reportError } from '../report';
import { reportGenerated } from '../wrappers';

interface UpdateOptions {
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
      'drop the parameters that have no place left, and replace wrappers that were edited by hand',
    )
    .action((path: string, recording: string, options: UpdateOptions) =>
      attempt(() => updateFile(path, recording, options), path),
    );
}

async function updateFile(
  path: string,
  recording: string,
  { macro, write, force = false }: UpdateOptions,
): Promise<void> {
  const { source, file } = await openMacroFile(path);
  const { edits, updated, lost, changes } = await updateFromRecording({ path, file }, recording, {
    name: macro,
  });
  if (updated.text === file.text) {
    print(`${path} has this recording already.`);
    return;
  }
  if (!write) process.stdout.write(diffOf({ path, before: file.text, edits, expected: source.bytes }));
  changes.forEach(print);
  const errorAt = fileErrorsIn(source);
  for (const { name, declaration } of lost) {
    const message = `"${name}" has no place in the new recording, so a call that passes it would break.`;
    if (force) printProblem(errorAt({ ...declaration, message }), 'warning');
    else reportError(errorAt({ ...declaration, message: `${message} Pass --force to drop it.` }));
  }
  if (!write) print('Nothing has been written. Run again with --write to make these changes.');
  if (!write || (lost.length > 0 && !force)) return;
  reportGenerated(await saveEdits(source, edits, { targets: 'existing', mayReplace: () => force }));
}
