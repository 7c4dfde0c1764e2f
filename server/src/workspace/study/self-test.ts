/** Starts SimLab on a script of ours, as a study would, and reports whether each thing that we assume of it holds. */
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { homedir, hostname, release, tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { version } from '../../../../package.json';
import { decode } from '../../disk/encoding';
import { errorCode } from '../../disk/file-error';
import type { SelfTest } from '../../protocol/self-test';
import { readLog } from '../../study/log/read';
import { RESERVED_NAMES, RUN_SCRIPT } from '../../study/run-layout';
import { assumptionsFrom, type Observation } from '../../study/self-test/assumptions';
import { selfTestOf, withoutPrivateText } from '../../study/self-test/report';
import { ODD_NAME, selfTestFiles, type ProbeNotes } from '../../study/self-test/script';
import { withSlashes } from '../../study/table/paths';
import { launcherOutputIn, logPathIn, notesIn } from './evidence';
import { supervise, type LaunchLimits } from './supervise';
import { namesInSync } from './sync-reading';

export const SELF_TEST_MINUTES = 10;

export async function runSelfTest(limits: LaunchLimits): Promise<SelfTest> {
  const home = realpathSync.native(mkdtempSync(join(tmpdir(), 'simlab-check-')));
  try {
    let seen = await observe(home, ODD_NAME, limits);
    // Only a second start can tell a launcher that plays nothing from one that stumbles at the path.
    if (!seen.notes && seen.ending.kind === 'exited' && !/li[cz]en[csz]/i.test(seen.printed))
      seen = await observe(home, 'plain', limits);
    const simLabRelease = /\b20\d\d(?:\.\d+)*/.exec(limits.launcher)?.[0];
    const heading = `SimLab Macros ${version} on ${process.platform} ${release()}, with the launcher ${basename(limits.launcher)}${simLabRelease === undefined ? '' : ` of release ${simLabRelease}`}`;
    return selfTestOf(assumptionsFrom(seen), heading.replace(basename(limits.launcher), scrubbed));
  } finally {
    // A program that SimLab has left behind may hold a file, and the system clears its temporary folder anyway.
    await rm(home, { recursive: true, force: true }).catch(() => undefined);
  }
}

async function observe(home: string, name: string, limits: LaunchLimits): Promise<Observation> {
  const folder = join(home, name);
  const { steps, script, wrapper } = selfTestFiles(withSlashes(folder), withSlashes(home));
  mkdirSync(folder);
  writeFileSync(join(folder, RUN_SCRIPT), script);
  writeFileSync(join(folder, wrapper.name), wrapper.text);
  const ending = await supervise(folder, { timeoutMinutes: SELF_TEST_MINUTES, ...limits });
  const notes: ProbeNotes | undefined = notesIn(folder);
  const logPath = logPathIn(folder);
  return {
    steps,
    ending,
    notes,
    printed: scrubbed(launcherOutputIn(folder)),
    log: logPath === undefined ? undefined : readLog(decode(readFileSync(logPath)).text),
    logName: logPath && basename(logPath),
    written: [home, folder]
      .flatMap(namesInSync)
      .filter((each) => !RESERVED_NAMES.includes(each))
      .map(scrubbed),
    knowsOwnPath: isSameFile(
      resolve(notes?.workingFolder ?? '', notes?.ownPath ?? ''),
      join(folder, RUN_SCRIPT),
    ),
    worksBesideScript: isSameFile(notes?.workingFolder ?? '', folder),
    isAtOddPath: name === ODD_NAME,
  };
}

function scrubbed(text: string): string {
  const { USER = '', USERNAME = '', USERDOMAIN = '' } = process.env;
  return withoutPrivateText(text, [USER, USERNAME, USERDOMAIN, basename(homedir()), hostname()]);
}

function isSameFile(path: string, real: string): boolean {
  try {
    return realpathSync.native(path) === real;
  } catch (thrown) {
    if (errorCode(thrown) === undefined) throw thrown;
    return false;
  }
}
