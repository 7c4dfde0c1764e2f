/** Whether a process is alive, and how to end one with all that it started. */
import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { closeSync, constants, openSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { isEncoding, UTF_8 } from '../../disk/encoding';
import { errorCode } from '../../disk/file-error';

export const IS_WINDOWS = process.platform === 'win32';

/** Time for SimLab to hand back its licence. */
const GRACE_MILLISECONDS = 2000;
const POLL_MILLISECONDS = 20;
/** libuv's flag to open a file on Windows without sharing it. Node passes it on, but has no name for it. */
const UV_FS_O_EXLOCK = 0x10000000;

export interface ProcessName {
  readonly pid: number;
  /** Tells it from a later process with the same id. Only Linux has one. */
  readonly birth?: string;
}

interface LinuxProcess {
  readonly birth: string;
  readonly group: number;
  /** It has ended, and is listed only until its parent asks how. */
  readonly isZombie: boolean;
}

let boot: string | undefined;

function bootId(): string {
  return (boot ??= readFileSync('/proc/sys/kernel/random/boot_id', 'latin1').trim());
}

/**
 * ps-list and pidusage tell neither a process's group nor whether it is a zombie. They also give its start by the clock,
 * which can be set back, and a live SimLab that we took for another process would be started twice.
 */
function linuxProcess(pid: number | string): LinuxProcess | undefined {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'latin1');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return {
      birth: `${bootId()} ${fields[19] ?? ''}`,
      group: Number(fields[2]),
      isZombie: fields[0] === 'Z',
    };
  } catch {
    return undefined;
  }
}

export function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (thrown) {
    // The process of another user exists, although we may not signal it.
    return errorCode(thrown) === 'EPERM';
  }
}

export function processNameOf(pid: number): ProcessName {
  return { pid, birth: linuxProcess(pid)?.birth };
}

let own: ProcessName | undefined;

export function ownProcessName(): ProcessName {
  return (own ??= processNameOf(process.pid));
}

export function isProcessAlive({ pid, birth }: ProcessName): boolean {
  if (birth === undefined) return isAlive(pid);
  const present = linuxProcess(pid);
  return present?.birth === birth && !present.isZombie;
}

/** Not on Windows. A launcher leads a group of processes, which can outlive it. */
export function isGroupAlive({ pid, birth }: ProcessName): boolean {
  if (!isAlive(-pid)) return false;
  if (birth === undefined) return true;
  const leader = linuxProcess(pid);
  const isSameGroup = leader ? leader.birth === birth : birth.startsWith(bootId());
  if (!isSameGroup) return false;
  if (leader && !leader.isZombie) return true;
  return linuxPids()
    .map(linuxProcess)
    .some((member) => member?.group === pid && !member.isZombie);
}

export function linuxPids(): string[] {
  return readdirSync('/proc').filter((name) => /^\d/.test(name));
}

/** On Windows only: whether any process has the file open. */
export function isFileHeld(path: string): boolean {
  try {
    closeSync(openSync(path, constants.O_RDONLY | UV_FS_O_EXLOCK));
    return false;
  } catch (thrown) {
    return errorCode(thrown) === 'EBUSY';
  }
}

/** Asks first, and then insists. `isThere` tells whether the root is alive, where Windows' process ids cannot. */
export async function endTree(root: ProcessName, isThere = (): boolean => false): Promise<void> {
  if (IS_WINDOWS) {
    killTree(root);
    await whileTrue(isThere);
    return;
  }
  if (!isGroupAlive(root) && !isProcessAlive(root)) return;
  // A solver may have left the group. Only its parent shows that it is ours, so list it before the parent ends.
  const { pidtree } = await import('pidtree');
  const tree = [root, ...(await pidtree(root.pid).catch(() => [])).map(processNameOf)];
  for (const signal of ['SIGTERM', 'SIGKILL'] as const) {
    if (isGroupAlive(root)) send(-root.pid, signal);
    for (const { pid } of tree.filter(isProcessAlive)) send(pid, signal);
    await whileTrue(() => isGroupAlive(root) || tree.some(isProcessAlive));
  }
}

async function whileTrue(condition: () => boolean): Promise<void> {
  const deadline = Date.now() + GRACE_MILLISECONDS;
  while (condition() && Date.now() < deadline) await pause(POLL_MILLISECONDS);
}

/** At once, for when our own process is ending. */
export function killTree({ pid }: ProcessName): void {
  if (!IS_WINDOWS) {
    send(-pid, 'SIGKILL');
    return;
  }
  const { status } = runWindowsProgram('taskkill.exe', ['/pid', String(pid), '/t', '/f']);
  // A company's rules can forbid taskkill. The process itself can still be ended, although not its children.
  if (status !== 0) send(pid, 'SIGKILL');
}

let codePage: string | undefined;

/** The encoding of what a launcher prints. On Windows that is the console's code page, such as 850. */
export function consoleEncoding(): string {
  if (!IS_WINDOWS) return UTF_8;
  codePage ??= `cp${/\d{3,}/.exec(String(runWindowsProgram('chcp.com', []).stdout))?.[0] ?? ''}`;
  return isEncoding(codePage) ? codePage : UTF_8;
}

function runWindowsProgram(name: string, args: readonly string[]): SpawnSyncReturns<Buffer> {
  // In full, because Windows would look for a bare name in the current folder first.
  const program = join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', name);
  return spawnSync(program, args, { windowsHide: true });
}

function send(pid: number, signal: NodeJS.Signals): void {
  try {
    process.kill(pid, signal);
  } catch {
    // It has ended meanwhile.
  }
}
