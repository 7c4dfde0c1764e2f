/** Starts SimLab on a script, for a study and for Play. */
import { spawn, type ChildProcess, type StdioOptions } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname } from 'node:path';
import { explain, FileError } from '../../disk/file-error';
import { commandLineFor, type PlayRequest } from '../../protocol/command-line';
import { endTree, IS_WINDOWS, killTree, nameOf, type ProcessName } from './processes';

/** The launcher is at fault, and not the script. */
export class LauncherError extends FileError {}

export interface PlayOptions {
  /** Ends SimLab, with all that it started. */
  readonly signal?: AbortSignal;
  /** An open file that takes what the launcher prints. Unlike a pipe, it still works if we are killed. */
  readonly output?: number;
  readonly onOutput?: (text: string) => void;
  /** Except on Windows, the launcher waits until this has returned. */
  readonly onStart?: (launcher: ProcessName) => void;
}

/** Waits for a line from us, so that no SimLab ever runs whose process id we did not get to write down. */
const GATE = ['-c', 'read go && exec "$@" </dev/null', 'sh'];
/** What a shell ends with if it cannot run a program. */
const NOT_RUN = IS_WINDOWS ? [9009] : [126, 127];

const started = new Set<ProcessName>();

function killAll(): void {
  started.forEach(killTree);
}

/** Throws what `playScript` would, as far as that is known beforehand. */
export function checkLauncher(request: PlayRequest): void {
  const { launcher, script } = request;
  try {
    if (!statSync(launcher).isFile())
      throw new FileError(
        launcher,
        "This is a folder. SimLab's launcher is a file, such as bin\\win64\\SimLab.bat.",
      );
    accessSync(launcher, constants.X_OK);
  } catch (thrown) {
    throw notStarted(launcher, thrown);
  }
  const commandLine = commandLineFor(request, process.platform);
  if (commandLine.kind === 'refused') throw new FileError(script, commandLine.reason);
}

export function meansNotRun(exitCode: number | undefined): boolean {
  return NOT_RUN.some((code) => code === exitCode);
}

/** Gives the launcher's exit code, or undefined if it was ended by force. */
export async function playScript(
  request: PlayRequest,
  options: PlayOptions = {},
): Promise<number | undefined> {
  const { signal, onOutput, onStart, output = onOutput ? 'pipe' : 'ignore' } = options;
  checkLauncher(request);
  if (signal?.aborted) return undefined;
  const child = start(request, [IS_WINDOWS ? 'ignore' : 'pipe', output, output]);
  const exited = new Promise<number | null>((resolve, reject) => {
    child.once('exit', resolve).once('error', (thrown) => {
      reject(notStarted(request.launcher, thrown));
    });
  });
  if (child.pid === undefined) return (await exited) ?? undefined;
  for (const stream of [child.stdout, child.stderr])
    stream?.setEncoding('utf8').on('data', (text: string) => onOutput?.(text));

  const launcher = nameOf(child.pid);
  let ending: Promise<void> | undefined;
  const end = (): void => void (ending ??= endTree(launcher));
  if (started.add(launcher).size === 1) process.on('exit', killAll);
  signal?.addEventListener('abort', end);
  try {
    onStart?.(launcher);
    child.stdin?.on('error', () => undefined).end('\n');
    const exitCode = await exited;
    return ending ? undefined : (exitCode ?? undefined);
  } catch (thrown) {
    end();
    throw thrown;
  } finally {
    signal?.removeEventListener('abort', end);
    await ending;
    started.delete(launcher);
    if (started.size === 0) process.off('exit', killAll);
  }
}

function start(request: PlayRequest, stdio: StdioOptions): ChildProcess {
  const commandLine = commandLineFor(request, process.platform);
  const folder = dirname(request.script);
  // cmd.exe cannot start in a network folder such as \\server\share.
  const options = {
    stdio,
    cwd: folder.startsWith('\\\\') ? homedir() : folder,
    windowsHide: !request.graphics,
  };
  try {
    switch (commandLine.kind) {
      case 'refused':
        throw new FileError(request.script, commandLine.reason);
      case 'cmd':
        return spawn(process.env.ComSpec ?? 'cmd.exe', [...commandLine.switches, commandLine.line], {
          ...options,
          windowsVerbatimArguments: true,
        });
      case 'process':
        if (IS_WINDOWS) return spawn(commandLine.program, commandLine.args, options);
        // Being detached makes the launcher the leader of a group, which can be ended as one.
        return spawn('/bin/sh', [...GATE, commandLine.program, ...commandLine.args], {
          ...options,
          detached: true,
        });
    }
  } catch (thrown) {
    throw notStarted(request.launcher, thrown);
  }
}

function notStarted(launcher: string, thrown: unknown): LauncherError {
  return new LauncherError(launcher, explain(thrown, launcher, "Cannot start SimLab's launcher").message);
}
