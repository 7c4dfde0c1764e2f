/** "SimLab: Play in SimLab", and the failures in a script's log. */
import * as vscode from 'vscode';
import { PlayScript } from '../../../server/src/protocol/play';
import { namedUriIn, readInvocation, type CommandOptions } from '../commands/invocation';
import { fileNameOf } from '../documents';
import { Refusal, showingRefusals } from '../failures';
import type { Server } from '../server';
import { CHECK_SIMLAB, findLauncher, isTrusted } from './launcher';
import { ScriptLogs } from './logs';
import { reportPlay } from './report';
import { isSoundOrWanted, saveAndCheck, scriptFor } from './script';
import { checkSimLab } from './self-test';
import { PlayTerminal } from './terminal';

const PLAY = 'simlab.playInSimLab';
const MODES = [
  { label: 'With graphics', description: "in SimLab's window", graphics: true },
  { label: 'Without graphics', description: '-nographics', graphics: false },
];

export function activatePlay(server: Server): vscode.Disposable[] {
  const logs = new ScriptLogs(server);
  const player = new Player(server, logs);
  return [
    vscode.Disposable.from(logs),
    vscode.commands.registerCommand(PLAY, (...args: unknown[]) => showingRefusals(() => player.play(args))),
    vscode.commands.registerCommand(CHECK_SIMLAB, (options?: CommandOptions) =>
      showingRefusals(() => checkSimLab(server, options?.launcher)),
    ),
  ];
}

class Player {
  /** By the script's path. A terminal stays until its script is played again. */
  private readonly terminals = new Map<string, PlayTerminal>();
  private readonly playing = new Set<string>();

  constructor(
    private readonly server: Server,
    private readonly logs: ScriptLogs,
  ) {}

  /** Settles when SimLab's launcher has ended, with its exit code. Undefined if the play was called off. */
  async play(args: readonly unknown[]): Promise<number | undefined> {
    if (!isTrusted('Playing a script runs its code')) return undefined;
    if (!namedUriIn(args) && !vscode.window.activeTextEditor)
      throw new Refusal('Open the Python script that SimLab should play.');
    const { uris, options } = readInvocation(args);
    const [uri, other] = uris;
    if (!uri || other) throw new Refusal('Choose one script to play.');

    const script = await scriptFor(this.server, uri);
    const check = await saveAndCheck(this.server, script);
    if (!options.force && !(await isSoundOrWanted(script, check))) return undefined;
    const launcher = await findLauncher(this.server, options.launcher, playAgain(script, options));
    if (launcher === undefined) return undefined;
    const graphics = options.graphics ?? (await askForGraphics(script));
    if (graphics === undefined) return undefined;

    if (this.playing.has(script.path))
      throw new Refusal(
        `SimLab is still playing ${fileNameOf(script)}. Close it, or end it with the bin icon of its terminal.`,
      );
    this.playing.add(script.path);
    try {
      return await this.start(script, launcher, graphics, playAgain(script, { ...options, graphics }));
    } finally {
      this.playing.delete(script.path);
    }
  }

  private async start(
    script: vscode.Uri,
    launcher: string,
    graphics: boolean,
    again: () => unknown,
  ): Promise<number | undefined> {
    const readLog = await this.logs.expectLog(script);
    this.terminals.get(script.path)?.dispose();
    const terminal = new PlayTerminal(`Play ${fileNameOf(script)}`);
    this.terminals.set(script.path, terminal);
    terminal.write(`Playing ${script.fsPath} with ${launcher}\n\n`);

    const request = { uri: script.toString(), launcher, graphics };
    const end = await this.server.follow(
      PlayScript,
      request,
      terminal.cancellation,
      terminal.write.bind(terminal),
    );
    terminal.write(`\n${end?.launcherProblem ?? 'The launcher has ended.'}\n`);
    const logged = await readLog();
    if (end && !terminal.cancellation.isCancellationRequested)
      void reportPlay(this.server, { ...end, script, launcher, logged }, again);
    return end?.exitCode;
  }
}

/** For when the user has chosen another launcher, which is then in the setting. */
function playAgain(script: vscode.Uri, options: CommandOptions): () => unknown {
  return () => vscode.commands.executeCommand(PLAY, script, { ...options, launcher: undefined });
}

async function askForGraphics(script: vscode.Uri): Promise<boolean | undefined> {
  const options = { title: `Play ${fileNameOf(script)} in SimLab`, placeHolder: 'With or without graphics?' };
  return (await vscode.window.showQuickPick(MODES, options))?.graphics;
}
