/** Keeps what earlier attempts and other runs wrote out of the way of a new attempt, and out of its results. */
import { existsSync, readFileSync } from 'node:fs';
import { mkdir, rename } from 'node:fs/promises';
import { basename, dirname, join, parse } from 'node:path';
import { writeAtomically } from '../../disk/atomic';
import { whenUnlocked } from '../../disk/locks';
import { RUN_LOGS, RUN_SCRIPT } from '../../study/run-layout';
import { isClaimName } from './claims';
import { namesInSync, unlessMissing } from './sync-reading';
import { firstNameOf } from './places';

const ATTEMPT_FOLDER = /^attempt-(\d+)$/;
/** Gets its number once all is in it, so that a move which was cut short goes on in the same folder. */
const UNNUMBERED_ATTEMPT = 'attempt-earlier';

function attemptFilesAmong(names: readonly string[]): string[] {
  return names.filter(
    (name) =>
      name !== RUN_SCRIPT && name !== UNNUMBERED_ATTEMPT && !isClaimName(name) && !ATTEMPT_FOLDER.test(name),
  );
}

/** Moves what SimLab has written in a run's folder into `attempt-1`, `attempt-2` and so on. */
export async function setAsideAttempt(folder: string): Promise<void> {
  const names = namesInSync(folder);
  const files = attemptFilesAmong(names);
  if (files.length === 0 && !names.includes(UNNUMBERED_ATTEMPT)) return;
  const target = join(folder, UNNUMBERED_ATTEMPT);
  await mkdir(target, { recursive: true });
  // The log goes first. With some of its exports gone, it would make the run look failed.
  const isLog = (name: string): number => Number(RUN_LOGS.includes(name));
  for (const name of files.sort((a, b) => isLog(b) - isLog(a)))
    await moveAside(join(folder, name), join(target, name));
  const last = Math.max(0, ...names.map((name) => Number(ATTEMPT_FOLDER.exec(name)?.[1] ?? 0)));
  await whenUnlocked(() => rename(target, join(folder, `attempt-${last + 1}`)));
}

/** An export that a row places outside the run's folder has a folder for its claims, and for the name of its run. */
export function ledgerOf(place: string): string {
  return join(dirname(place), '.simlab-runs', `${basename(place)}.claims`);
}

/** Where the run's placed export lies now. Undefined if the file at its place is another run's. */
export function placedExportOf(runFolder: string, place: string): string | undefined {
  const kept = keptPath(place, ownerNameOf(runFolder));
  if (existsSync(kept)) return kept;
  return (ownerOf(place) ?? ownerNameOf(runFolder)) === ownerNameOf(runFolder) ? place : undefined;
}

/** Another run's out/tip.csv becomes out/tip.OWNER.csv, where that run finds it. Any other becomes tip.earlier.csv. */
export async function takePlace(runFolder: string, place: string): Promise<void> {
  const [owner, self] = [ownerOf(place), ownerNameOf(runFolder)];
  const earlier = keptPath(place, 'earlier');
  if (existsSync(keptPath(place, self))) await moveAside(keptPath(place, self), earlier);
  if (existsSync(place))
    await moveAside(place, owner === undefined || owner === self ? earlier : keptPath(place, owner));
  if (owner !== self) await writeAtomically(join(ledgerOf(place), 'run'), self);
}

function ownerOf(place: string): string | undefined {
  return unlessMissing(() => readFileSync(join(ledgerOf(place), 'run'), 'utf8'));
}

/** Two studies can each have a run of the same name. */
function ownerNameOf(runFolder: string): string {
  return `${firstNameOf(dirname(runFolder))}-${basename(runFolder)}`;
}

function keptPath(place: string, word: string): string {
  const { dir, name, ext } = parse(place);
  return join(dir, `${name}.${word}${ext}`);
}

/** Never over another file: tip.csv gives way to tip-2.csv. */
async function moveAside(from: string, to: string): Promise<void> {
  const { dir, name, ext } = parse(to);
  let free = to;
  for (let number = 2; existsSync(free); number++) free = join(dir, `${name}-${number}${ext}`);
  await whenUnlocked(() => rename(from, free));
}
