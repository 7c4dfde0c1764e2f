/** Gathers what an attempt has left in its run's folder. */
import { closeSync, fstatSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { basename, dirname, extname, join, win32 } from 'node:path';
import { MAX_FILE_BYTES } from '../../base/limits';
import { decode } from '../../disk/encoding';
import { errorCode } from '../../disk/file-error';
import { exportsResults } from '../../study/exported-results';
import { idIn } from '../../study/folder-name';
import { evidenceInFormat3Log } from '../../study/format-3';
import { readLog } from '../../study/log/read';
import { LAUNCHER_OUTPUT, RUN_LOGS, RUN_NOTES } from '../../study/run-layout';
import type { RunNotes } from '../../study/run-script';
import type { StoredRun } from '../../study/stored-run';
import type { Evidence, ExportEvidence } from '../../study/verdict';
import { consoleEncoding } from './processes';
import { factsIn, namesInSync, unlessMissing } from './sync-reading';

const LOG_END_BYTES = 1024;

/** Undefined until run.py has written its first note, which comes a moment after it has made the file. */
export function notesIn(folder: string): RunNotes | undefined {
  const notes = factsIn(join(folder, RUN_NOTES));
  return notes && Object.keys(notes).length > 0 ? notes : undefined;
}

export function logPathIn(folder: string): string | undefined {
  return RUN_LOGS.map((name) => join(folder, name)).find((path) => sizeOf(path) !== undefined);
}

export function evidenceIn(folder: string, { format3Id }: StoredRun): Evidence {
  const notes = notesIn(folder);
  const path = logPathIn(folder);
  const bytes = path === undefined ? undefined : unlessMissing(() => readFileSync(path));
  if (!bytes) return { notes, log: undefined };
  if (format3Id !== undefined) return evidenceInFormat3Log(decode(bytes).text, format3Id);
  const log = readLog(decode(bytes).text);
  const [logged, own] = [idIn(win32.basename(win32.dirname(log.script ?? ''))), idIn(basename(folder))];
  return logged && own && logged !== own ? { notes, log: undefined, hasForeignLog: true } : { notes, log };
}

export function exportsIn(folder: string, run: StoredRun, notes: RunNotes | undefined): ExportEvidence[] {
  return run.exports.flatMap((exported, index): ExportEvidence | [] => {
    if (exported.isFolder) return [];
    const path = exportedFile(join(folder, exported.path));
    const size = path === undefined ? undefined : sizeOf(path);
    const mustHoldResults = exportsResults(run.steps[exported.step - 1]?.name ?? '');
    const mayHoldResults = mustHoldResults || extname(exported.path).toLowerCase() === '.csv';
    if (path === undefined || size === undefined) {
      // A big export may have been deleted before anybody asked for the results.
      if (notes?.exported?.[index] && !mayHoldResults) return { ...exported, state: 'there' };
      return { ...exported, state: 'missing' };
    }
    const text = mayHoldResults && size <= MAX_FILE_BYTES ? decode(readFileSync(path)).text : undefined;
    return { ...exported, state: size === 0 || text?.trim() === '' ? 'empty' : 'there', text };
  });
}

/** SimLab may add the extension to a name that has none. */
function exportedFile(named: string): string | undefined {
  const [folder, start] = [dirname(named), `${basename(named)}.`];
  const completed = extname(named) === '' ? namesInSync(folder).filter((name) => name.startsWith(start)) : [];
  const others = completed.filter((name) => !/^run\.(?:py|json)$/.test(name));
  return [named, ...others.map((name) => join(folder, name))].find((path) => sizeOf(path) !== undefined);
}

function sizeOf(path: string): number | undefined {
  const stats = unlessMissing(() => statSync(path, { throwIfNoEntry: false }));
  return stats?.isFile() ? stats.size : undefined;
}

/** It reads only the log's end, so it can be asked again and again while SimLab writes. */
export function isLogCompleted(folder: string): boolean {
  try {
    const path = logPathIn(folder);
    if (path === undefined) return false;
    const [end, file] = [Buffer.alloc(LOG_END_BYTES), openSync(path, 'r')];
    try {
      readSync(file, end, 0, end.length, Math.max(0, fstatSync(file).size - end.length));
    } finally {
      closeSync(file);
    }
    return readLog(end.toString('latin1')).isCompleted;
  } catch (thrown) {
    // SimLab may keep its log to itself while it writes.
    if (errorCode(thrown) === undefined) throw thrown;
    return false;
  }
}

export function launcherOutputIn(folder: string): string {
  const output = unlessMissing(() => readFileSync(join(folder, LAUNCHER_OUTPUT)));
  return output?.length ? decode(output, consoleEncoding()).text : '';
}
