/** Finds and reads the log that SimLab has left beside a script. */
import { stat } from 'node:fs/promises';
import { basename, dirname, join, win32 } from 'node:path';
import { decode } from '../../disk/encoding';
import { FileError } from '../../disk/file-error';
import { readSource } from '../../disk/source';
import { readIfPresent } from '../../disk/write';
import { TARGETS } from '../../emit/generate';
import { readHeader } from '../../emit/header';
import { outlineOf, type BatchOutline } from '../../emit/python-batch/outline';
import type { ScriptLog } from '../../protocol/run-records';
import { batchRecordsOf } from '../../study/log/batch-records';
import { readLog } from '../../study/log/read';
import { recordsOf } from '../../study/log/script-records';
import { logNameOf, PROJECT_LOG } from '../../study/run-layout';
import { digestsOfTables, wasPlayedLast } from '../batch';
import { parseScript } from '../scripts/parser';

/** Undefined if the script has none. */
export async function readScriptLog(scriptPath: string): Promise<ScriptLog | undefined> {
  const scriptTime = await timeOf(scriptPath);
  if (scriptTime < 0) throw new FileError(scriptPath, 'This script does not exist.');
  const paths = [logNameOf(basename(scriptPath)), PROJECT_LOG].map((name) => join(dirname(scriptPath), name));
  const logs = await Promise.all(paths.map(async (path) => ({ path, time: await timeOf(path) })));
  if (logs.every(({ time }) => time < 0)) return undefined;
  // The failures of a script that we cannot decode are still worth listing.
  const source = await readSource(scriptPath).catch((thrown: unknown) => {
    if (!(thrown instanceof FileError)) throw thrown;
  });
  for (const { path, time } of logs.sort((a, b) => b.time - a.time)) {
    const bytes = await readIfPresent(path);
    const log = bytes && readLog(decode(bytes).text);
    if (!log || (basename(path) === PROJECT_LOG && !mayBeSameScript(log.script, scriptPath))) continue;
    const batch = source ? await currentBatchIn(scriptPath, source.text) : undefined;
    const isStale = batch === undefined ? time < scriptTime : batch === 'outdated';
    const runs =
      typeof batch === 'object'
        ? batchRecordsOf(log, batch)
        : recordsOf(log, source && !isStale ? await parseScript(source.text) : undefined);
    // That an earlier version passed says nothing about this one.
    const current = runs.map((run) =>
      isStale && run.status === 'passed' ? { ...run, status: 'unfinished' as const } : run,
    );
    return { log: path, isStale, runs: current };
  }
  return undefined;
}

/** Undefined for any other script. The rows of an `outdated` one are not those that were played, or not the table's. */
async function currentBatchIn(path: string, text: string): Promise<BatchOutline | 'outdated' | undefined> {
  const header = readHeader(text);
  if (!header?.isIntact || !TARGETS['python-batch'].filePattern.test(path)) return undefined;
  const outline = outlineOf(text);
  if (!outline) return undefined;
  const digests = [...(await digestsOfTables(join(dirname(path), header.source))).values()];
  return (await wasPlayedLast(path)) &&
    digests.every((digest) => digest === undefined || outline.digests.includes(digest))
    ? outline
    : 'outdated';
}

/** -1 where there is no such file. */
function timeOf(path: string): Promise<number> {
  return stat(path).then(
    ({ mtimeMs }) => mtimeMs,
    () => -1,
  );
}

/** All the scripts of a folder share ProjectLogFile.txt. Only ASCII is compared, since the log's encoding is unknown. */
function mayBeSameScript(logged: string | undefined, path: string): boolean {
  const keyOf = (each: string): string =>
    win32
      .parse(each)
      .name.toLowerCase()
      .replace(/[^ -~]+/g, '?');
  return logged === undefined || keyOf(logged) === keyOf(path);
}
