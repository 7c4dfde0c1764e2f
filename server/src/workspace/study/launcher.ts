/** Starts SimLab on a script, for a study and for Play. */
import { spawn, type ChildProcess, type SpawnOptions } from 'node:child_process';
import { accessSync, closeSync, constants, existsSync, openSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, delimiter, dirname, resolve } from 'node:path';
import { decodingStream } from '../../disk/encoding';
import { explain, FileError } from '../../disk/file-error';
import { commandLineFor, type CommandLine, type PlayRequest } from '../../protocol/command-line';
import { consoleEncoding, endTree, IS_WINDOWS, killTree, processNameOf, type ProcessName } from './processes';

/** The launcher is at fault, and not the script. */
export class LauncherError extends FileError {}

export interface LaunchOptions {
  /** Ends SimLab, with all that it started. */
  readonly signal?: AbortSignal;
  /** A file beside the script, for what the launcher prints. Unlike a pipe, it still works if we are killed. */
  readonly output?: string;
  readonly onOutput?: (text: string) => void;
  /** Except on Windows, the launcher waits until this has returned. */
  readonly onStart?: (launcher: ProcessName) => void;
}

/** Waits for a line from us, so that no SimLab ever runs whose process id we did not get to write down. */
const GATE = ['-c', 'read go && exec "$@" </dev/null', 'sh'];
/** What a shell ends with if it cannot run a program. */
const NOT_RUN = IS_WINDOWS ? [9009] : [126, 127];
/** These would make SimLab's own Python load the modules of the user's Python. */
const FOR_ANOTHER_PYTHON = /^PYTHON(?:HOME|PATH)$/i;

const started = new Set<ProcessName>();

function killAll(): void {
  started.forEach(killTree);
}

/** The full path. A bare name such as SimLab.bat is looked for in the current folder, and then on the PATH. */
export function findLauncher(given: string): string {
  const folders = given === basename(given) ? (process.env.PATH ?? '').split(delimiter) : [];
  const names = IS_WINDOWS ? [`${given}.bat`, `${given}.exe`, given] : [given];
  const paths = ['.', ...folders].flatMap((folder) => names.map((name) => resolve(folder, name)));
  return paths.find((path) => existsSync(path) && statSync(path).isFile()) ?? resolve(given);
}

/** Throws what `playScript` would, as far as that is known beforehand. */
export function checkLauncher(request: PlayRequest): Exclude<CommandLine, { kind: 'refused' }> {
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
  return commandLine;
}

export function meansNotRun(exitCode: number | undefined): boolean {
  return NOT_RUN.some((code) => code === exitCode);
}

/** Gives the launcher's exit code, or undefined if it was ended by force. */
export async function playScript(
  request: PlayRequest,
  options: LaunchOptions = {},
): Promise<number | undefined> {
  const { signal, onOutput, onStart } = options;
  if (signal?.aborted) return undefined;
  const child = start(request, options);
  const exited = new Promise<number | null>((resolve, reject) => {
    child.once('exit', resolve).once('error', (thrown) => {
      reject(notStarted(request.launcher, thrown));
    });
  });
  if (child.pid === undefined) return (await exited) ?? undefined;
  for (const stream of [child.stdout, child.stderr])
    stream?.pipe(decodingStream(consoleEncoding())).on('data', (text: string) => onOutput?.(text));

  const launcher = processNameOf(child.pid);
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

function start(request: PlayRequest, { output, onOutput }: LaunchOptions): ChildProcess {
  const commandLine = checkLauncher(request);
  const folder = dirname(request.script);
  const file = output === undefined || commandLine.kind === 'cmd' ? undefined : openSync(output, 'w');
  const printed = file ?? (onOutput ? 'pipe' : 'ignore');
  const options: SpawnOptions = {
    stdio: [IS_WINDOWS ? 'ignore' : 'pipe', printed, printed],
    // cmd.exe cannot start in a network folder such as \\server\share.
    cwd: folder.startsWith('\\\\') ? homedir() : folder,
    windowsHide: !request.graphics,
    env: Object.fromEntries(Object.entries(process.env).filter(([name]) => !FOR_ANOTHER_PYTHON.test(name))),
  };
  try {
    if (commandLine.kind === 'cmd') {
      // Given a file of ours, cmd.exe would share our console. Ctrl+C would then end it before we find its children.
      const line =
        output === undefined ? commandLine.line : `${commandLine.line.slice(0, -1)} >"${output}" 2>&1"`;
      const shell = process.env.ComSpec ?? 'cmd.exe';
      return spawn(shell, [...commandLine.switches, line], { ...options, windowsVerbatimArguments: true });
    }
    const { program, args } = commandLine;
    // Being detached makes the launcher the leader of a group, which can be ended as one.
    return IS_WINDOWS
      ? spawn(program, args, options)
      : spawn('/bin/sh', [...GATE, program, ...args], { ...options, detached: true });
  } catch (thrown) {
    throw notStarted(request.launcher, thrown);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

function notStarted(launcher: string, thrown: unknown): LauncherError {
  return new LauncherError(launcher, explain(thrown, launcher, "Cannot start SimLab's launcher").message);
}
