/** One attempt at a run: claiming it, making its folder ready, and playing it. */
import { cpSync, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join, posix, resolve } from 'node:path';
import { explain, FileError } from '../../disk/file-error';
import { isLock } from '../../disk/locks';
import { folderOf, type FileLocation } from '../../study/locations';
import { commandsOf } from '../../study/run-commands';
import { RUN_RECORD, RUN_SCRIPT } from '../../study/run-layout';
import { runScript } from '../../study/run-script';
import { filesAmong, MISSING, RECORD_FORMAT } from '../../study/stored-run';
import { withSlashes } from '../../study/table/paths';
import type { Ending } from '../../study/verdict';
import { isHeld, takeClaim, type OwnClaim } from './claims';
import { setAsideAttempt } from './earlier-attempts';
import { inputReader } from './inputs';
import type { Run, Study } from './open';
import { recordText } from './record-file';
import { fullDescriptionOf } from './records';
import type { ClaimedState } from './run-state';

/** Only this run cannot be played. The study goes on with the others. */
export class RunBlocked extends FileError {}

const UNFINISHED_RECORD = `.${RUN_RECORD}.part`;

export function scriptOf({ folder }: Run): string {
  return join(folder, RUN_SCRIPT);
}

/** Makes the folder ready, and then does `play`, if given. False if another study has claimed the run since `before`. */
export async function attemptRun(
  study: Study,
  run: Run,
  before: ClaimedState,
  play?: (claim: Pick<OwnClaim, 'add'>) => Promise<Ending>,
): Promise<boolean> {
  let claim: OwnClaim | undefined;
  let ending: Ending = { kind: 'prepared' };
  try {
    await requireSameInputs(study, run);
    claim = isHeld(before.claim) ? undefined : takeClaim(run.folder, before.claim);
    if (!claim) return false;
    await setAsideAttempt(run.folder, before.stored?.outcome !== undefined).catch((thrown: unknown) => {
      if (!isLock(thrown)) throw thrown;
      const { path = run.folder } = thrown as NodeJS.ErrnoException;
      throw new RunBlocked(
        path,
        `Row ${run.row} was not played, because this file of its last attempt cannot be moved. If a program holds it, such as a solver that was left behind, end that program and run the study again.`,
      );
    });
    if (copyDoubtfulInputs(run)) await requireSameInputs(study, run);
    writeRun(study, run, before);
    if (play) ending = await play(claim);
    return true;
  } catch (thrown) {
    const { path = run.folder } = thrown as NodeJS.ErrnoException;
    throw explain(thrown, path, `Cannot get the run of row ${run.row} ready`);
  } finally {
    claim?.release(ending);
  }
}

/** run.py would notice too, but only after a licence was taken for each of the remaining runs. */
async function requireSameInputs(study: Study, { inputs }: Run): Promise<void> {
  const read = inputReader(study);
  for (const input of inputs)
    if (JSON.stringify(await read(input.path)) !== JSON.stringify(input))
      throw new FileError(
        input.path,
        'This input has changed since the study began, which makes new runs. Run the study again.',
      );
}

/** False if there was none to copy. */
function copyDoubtfulInputs({ folder, locations, inputs }: Run): boolean {
  const copies = locations.flatMap(({ kind, path, inRun, isFolder }) => {
    if (kind !== 'input' || inRun === undefined) return [];
    const start = folderOf({ path, isFolder });
    return filesAmong(inputs.filter((input) => input.path === path))
      .filter(([, digest]) => digest !== MISSING)
      .map(([from]) => ({
        from,
        to: join(folder, folderOf({ path: inRun, isFolder }), posix.relative(start, from)),
      }));
  });
  for (const { from, to } of copies) cpSync(from, to, { dereference: true });
  return copies.length > 0;
}

function writeRun(study: Study, run: Run, before: ClaimedState): void {
  const { macro, runsFolder } = study;
  const pathOf = ({ inRun, path }: FileLocation): string =>
    inRun === undefined ? path : withSlashes(resolve(run.folder, inRun));
  for (const { inRun, isFolder, isGuessed } of run.locations) {
    const subfolder = inRun === undefined || isGuessed ? '.' : folderOf({ path: inRun, isFolder });
    if (subfolder !== '.') mkdirSync(resolve(run.folder, subfolder), { recursive: true });
  }
  const description = { ...fullDescriptionOf(study, run, before), warnings: run.warnings() };
  const readInPlace = new Set(run.locations.flatMap(({ inRun, path }) => (inRun === undefined ? path : [])));
  const script = runScript(macro, description, {
    folder: withSlashes(run.folder),
    commands: commandsOf(macro, run.arguments, run.locations, pathOf),
    inputs: run.inputs.filter(({ path }) => readInPlace.has(path)),
  });
  const studyFolder = withSlashes(dirname(runsFolder));
  // Half a record would keep the run from being played, so the record gets its name only when it is whole.
  writeFileSync(
    join(run.folder, UNFINISHED_RECORD),
    recordText({ format: RECORD_FORMAT, studyFolder, ...description }),
  );
  renameSync(join(run.folder, UNFINISHED_RECORD), join(run.folder, RUN_RECORD));
  // A scheduler may be about to read a script that was prepared earlier.
  if (!existsSync(scriptOf(run)) || readFileSync(scriptOf(run), 'utf8') !== script)
    writeFileSync(scriptOf(run), script);
}
