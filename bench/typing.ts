/** Types into a macro file, and sends what VS Code 1.100 was seen to send. README.md lists the requests. */
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { Lines } from '../server/src/base/lines';
import { uriOf } from '../server/src/base/uris';
import { withScratchFolder, writeFiles } from '../tooling/support/scratch';
import { longRecording } from './inputs';
import { OUR_SERVER, startServer, type RunningServer } from './language-server';
import { CLI } from './processes';
import { median, millisecondsOf, percentile, rounded, type Result } from './result';

const FILE = 'job.simlab.xml';
/** A mesh's setting, a name that later steps use, a table's cell, and a parameter's name, by the text before each. */
const TYPED_AFTER = ['<AspectRatio Value="', '<CreateGrp Name="Group_', 'DATATYPE="DOUBLE" VALUE="', '{{'];
const WORD = 'e123';
const ROUNDS = 20;
/** Node.js compiles the server's code during these. */
const COLD_ROUNDS = 4;
/** VS Code asks for the hints of the lines in view, and of as many above and below. */
const HINTED_LINES = 160;

interface Round {
  readonly keystrokes: number[];
  readonly pauses: number[];
}

export function typing(): Promise<Result[]> {
  return withScratchFolder(async (folder) => {
    const text = longRecording(25, 600);
    await writeFiles(folder, { [FILE]: text });
    // The lenses compare the macro with its wrapper.
    execFileSync(process.execPath, [CLI, 'generate', FILE], { cwd: folder });
    const server = await startServer(OUR_SERVER, folder);
    const rounds: Round[] = [];
    try {
      const editor = new Editor(server, uriOf(path.join(folder, FILE)), text);
      await editor.open();
      while (rounds.length < ROUNDS) rounds.push(await typeEverywhere(editor));
    } finally {
      await server.stop();
    }
    const warm = rounds.slice(COLD_ROUNDS);
    return [
      resultOf(
        'A keystroke, 25 steps and 600 values, in a warm server',
        16,
        warm.flatMap((round) => round.keystrokes),
      ),
      resultOf(
        'The same, in a server that has just started',
        50,
        rounds.slice(0, COLD_ROUNDS).flatMap((round) => round.keystrokes),
      ),
      resultOf(
        'A pause in typing: notes, light bulb, lenses and outline',
        100,
        warm.flatMap((round) => round.pauses),
      ),
    ];
  });
}

/** At each place: types the word, pauses, deletes the word letter by letter, and pauses. */
async function typeEverywhere(editor: Editor): Promise<Round> {
  const round: Round = { keystrokes: [], pauses: [] };
  for (const before of TYPED_AFTER) {
    const start = editor.text.indexOf(before) + before.length;
    for (let typed = 0; typed < WORD.length; typed++)
      round.keystrokes.push(await editor.press(start + typed, 0, WORD.charAt(typed), typed === 0));
    round.pauses.push(await editor.pause());
    for (let left = WORD.length - 1; left >= 0; left--)
      round.keystrokes.push(await editor.press(start + left, 1, '', false));
    round.pauses.push(await editor.pause());
  }
  return round;
}

function resultOf(what: string, limit: number, samples: readonly number[]): Result {
  const time = percentile(samples, 0.95);
  const measured = `${rounded(time)} ms (median ${rounded(median(samples))})`;
  return { what: `${what}, 95th percentile`, measured, target: `at most ${limit} ms`, isMet: time <= limit };
}

/** VS Code's side of the talk. All typing stays within a line. */
class Editor {
  private version = 1;
  private cursor = { line: 0, character: 0 };
  private readonly lines: Lines;

  constructor(
    private readonly server: RunningServer,
    private readonly uri: string,
    readonly text: string,
  ) {
    this.lines = new Lines(text);
  }

  async open(): Promise<void> {
    await Promise.all([this.diagnosed(), this.server.open(this.uri, 'simlab-xml', this.text)]);
  }

  /** The milliseconds from an edit to the last of its answers. */
  press(offset: number, deleted: number, text: string, startsWord: boolean): Promise<number> {
    const { line, character } = this.lines.positionAt(offset);
    const range = { start: { line, character }, end: { line, character: character + deleted } };
    const position = (this.cursor = { line, character: character + text.length });
    const top = Math.max(0, line - HINTED_LINES / 2);
    const hinted = { start: { line: top, character: 0 }, end: { line: top + HINTED_LINES, character: 0 } };
    const textDocument = { uri: this.uri, version: ++this.version };
    return millisecondsOf(() =>
      Promise.all([
        this.diagnosed(),
        this.server.connection.sendNotification('textDocument/didChange', {
          textDocument,
          contentChanges: [{ range, text }],
        }),
        startsWord && this.ask('completion', { position }),
        this.ask('inlayHint', { range: hinted }),
        this.ask('linkedEditingRange', { position }),
        this.demand('foldingRange'),
      ]),
    );
  }

  pause(): Promise<number> {
    const range = { start: this.cursor, end: this.cursor };
    return millisecondsOf(() =>
      Promise.all([
        this.ask('codeAction', { range, context: { diagnostics: [], triggerKind: 2 } }),
        this.demand('codeLens'),
        // VS Code asks for the outline twice.
        this.demand('documentSymbol'),
        this.demand('documentSymbol'),
      ]),
    );
  }

  private diagnosed(): Promise<void> {
    return new Promise((resolve) =>
      this.server.connection.onNotification(
        'textDocument/publishDiagnostics',
        ({ version }: { version: number }) => {
          if (version === this.version) resolve();
        },
      ),
    );
  }

  private ask(method: string, params: object = {}): Promise<unknown[] | null> {
    return this.server.connection.sendRequest(`textDocument/${method}`, {
      textDocument: { uri: this.uri },
      ...params,
    });
  }

  /** For a request that always has an answer, so that a broken server cannot look fast. */
  private async demand(method: string): Promise<void> {
    if (!(await this.ask(method))?.length) throw new Error(`The server gave no ${method}.`);
  }
}
