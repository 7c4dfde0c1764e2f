/**
 * How studies agree who plays a run. Each attempt creates the next of `.claim-1`, `.claim-2`… in the run's folder,
 * which only one process can do. A claim is never taken from anyone: it lapses when its processes have ended.
 * proper-lockfile would not do here, because its lock lapses with the study, while the study's SimLab may go on.
 */
import { appendFileSync, closeSync, mkdirSync, openSync, rmSync, statSync } from 'node:fs';
import { hostname } from 'node:os';
import { dirname, join } from 'node:path';
import { errorCode } from '../../disk/file-error';
import type { Ending } from '../../study/verdict';
import { ageOf } from './clock';
import { isThisComputer } from './players';
import {
  IS_WINDOWS,
  isFileHeld,
  isGroupAlive,
  isProcessAlive,
  ownProcessName,
  type ProcessName,
} from './processes';
import { factsIn, namesInSync, unlessMissing } from './sync-reading';

/** Each line of a claim's file is JSON, and adds some of these. */
interface ClaimFacts {
  readonly computer?: string;
  readonly study?: ProcessName;
  readonly launcher?: ProcessName;
  /** The file that takes what the launcher prints. */
  readonly output?: string;
  readonly startedAt?: number;
  readonly ending?: Ending;
}

export interface Claim extends ClaimFacts {
  /** 0 where there has been none. */
  readonly number: number;
  readonly isStudyAlive: boolean;
  readonly isSimLabAlive: boolean;
}

export interface OwnClaim {
  add(facts: ClaimFacts): void;
  release(ending: Ending): void;
}

const CLAIM_NAME = /^\.claim-(\d+)$/;
const LAPSED = { isStudyAlive: false, isSimLabAlive: false };
export const NO_CLAIM: Claim = { number: 0, ...LAPSED };

/** A study touches its claims, for those who cannot ask whether its process is alive. */
const HEARTBEAT_MILLISECONDS = 10_000;
const SILENCE_MILLISECONDS = 60_000;
/** A claim is empty between its making and its first line, and for good if its study is killed just then. */
const EMPTY_MILLISECONDS = 2000;

export function isClaimName(name: string): boolean {
  return CLAIM_NAME.test(name);
}

export function isHeld({ isStudyAlive, isSimLabAlive }: Claim): boolean {
  return isStudyAlive || isSimLabAlive;
}

export function latestClaim(folder: string): Claim {
  const number = highestNumberIn(namesInSync(folder));
  if (number === 0) return NO_CLAIM;
  const path = claimPath(folder, number);
  const first: ClaimFacts | undefined = factsIn(path);
  // A later claim has replaced it.
  if (!first)
    return highestNumberIn(namesInSync(folder)) > number ? latestClaim(folder) : { number, ...LAPSED };
  if (first.ending) return { number, ...first, ...LAPSED };
  const isStudyAlive = isStudyOfClaimAlive(path, first);
  // The study may have added to it just before it ended.
  const facts: ClaimFacts = factsIn(path) ?? first;
  if (facts.ending) return { number, ...facts, ...LAPSED };
  return { number, ...facts, isStudyAlive, isSimLabAlive: isSimLabOfClaimAlive(facts, isStudyAlive) };
}

/** Undefined if another study has claimed the folder since `lapsed` was read. */
export function takeClaim(folder: string, lapsed: Claim): OwnClaim | undefined {
  mkdirSync(folder, { recursive: true });
  const number = lapsed.number + 1;
  let file: number;
  try {
    file = openSync(claimPath(folder, number), 'ax');
  } catch (thrown) {
    if (errorCode(thrown) === 'EEXIST') return undefined;
    throw thrown;
  }
  const add = (facts: ClaimFacts): void => {
    appendFileSync(file, `${JSON.stringify(facts)}\n`);
  };
  add({ computer: hostname(), study: ownProcessName() });
  // The number was free again if later attempts have come and tidied up.
  if (highestNumberIn(namesInSync(folder)) > number) {
    closeSync(file);
    rmSync(claimPath(folder, number), { force: true });
    return undefined;
  }
  if (lapsed.number > 0) rmSync(claimPath(folder, lapsed.number), { force: true });
  const heartbeat = setInterval(touch, HEARTBEAT_MILLISECONDS, claimPath(folder, number)).unref();
  return {
    add,
    release(ending) {
      clearInterval(heartbeat);
      try {
        add({ ending });
      } finally {
        closeSync(file);
      }
    },
  };
}

/** Writing, unlike setting a time, dates the file by the file server's clock, which all computers share. */
function touch(path: string): void {
  try {
    appendFileSync(path, ' ');
  } catch {
    // A network drive that is away for a moment must not end the study.
  }
}

function isStudyOfClaimAlive(path: string, { computer, study }: ClaimFacts): boolean {
  const runsFolder = dirname(dirname(path));
  const silence = (): number => ageOf(unlessMissing(() => statSync(path))?.mtimeMs ?? 0, runsFolder);
  if (!study) return Math.abs(silence()) < EMPTY_MILLISECONDS;
  if (!isThisComputer(computer)) return silence() < SILENCE_MILLISECONDS;
  return isProcessAlive(study) && (study.birth !== undefined || silence() < SILENCE_MILLISECONDS);
}

function isSimLabOfClaimAlive({ computer, launcher, output }: ClaimFacts, isStudyAlive: boolean): boolean {
  if (!launcher) return false;
  // A study holds its claim until its SimLab has ended.
  if (isStudyAlive || !isThisComputer(computer)) return isStudyAlive;
  // A killed study takes cmd.exe with it, but not SimLab, which has the launcher's output open.
  return IS_WINDOWS ? output !== undefined && isFileHeld(output) : isGroupAlive(launcher);
}

function highestNumberIn(names: readonly string[]): number {
  return names.reduce((highest, name) => Math.max(highest, Number(CLAIM_NAME.exec(name)?.[1] ?? 0)), 0);
}

function claimPath(folder: string, number: number): string {
  return join(folder, `.claim-${number}`);
}
