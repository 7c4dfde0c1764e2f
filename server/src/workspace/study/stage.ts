/**
 * A .bat launcher could read a folder's name such as R&D as a command, and quotes do not prevent that. So such a run is
 * played from a _stage_: a temporary folder with a copy of its run.py. The paths in run.py still lead to the run's folder.
 */
import { copyFileSync, cpSync, existsSync, mkdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { errorCode } from '../../disk/file-error';
import { isSpecialToCmd, needsCmd } from '../../protocol/command-line';
import { sha256 } from '../../study/description';
import { RUN_SCRIPT } from '../../study/run-layout';
import { IS_WINDOWS } from './processes';

/** The folder from which this launcher plays the run. For most runs, that is the run's own. */
export function stageOf(folder: string, launcher: string): string {
  return needsCmd(launcher, process.platform) && isSpecialToCmd(folder) ? temporaryFolderOf(folder) : folder;
}

export function setStage(folder: string, launcher: string): string {
  const stage = stageOf(folder, launcher);
  if (stage === folder) return stage;
  rmSync(stage, { recursive: true, force: true });
  mkdirSync(stage, { recursive: true });
  copyFileSync(join(folder, RUN_SCRIPT), join(stage, RUN_SCRIPT));
  return stage;
}

/** Moves the log, and all else that SimLab has left on the run's stage, into the run's folder. */
export function bringHome(folder: string): void {
  if (!IS_WINDOWS || !isSpecialToCmd(folder)) return;
  const stage = temporaryFolderOf(folder);
  if (!existsSync(stage)) return;
  cpSync(stage, folder, { recursive: true, filter: (path) => path !== join(stage, RUN_SCRIPT) });
  try {
    rmSync(dirname(stage), { recursive: true, force: true });
  } catch (thrown) {
    // A program that SimLab has left behind may hold a file. The next attempt clears the stage.
    if (errorCode(thrown) === undefined) throw thrown;
  }
}

/** It ends with the run's id, as the run's folder does, because the log must name this run. */
function temporaryFolderOf(folder: string): string {
  const digest = sha256(folder.toLowerCase()).slice(0, 12);
  return join(tmpdir(), `simlab-macros-${digest}`, basename(folder).replace(/[^\w.-]/g, '_'));
}
