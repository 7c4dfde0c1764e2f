import path from 'node:path';
import type { Range } from 'vscode-languageserver/node';
import { Lines } from '../server/src/base/lines';
import { cached } from '../tooling/support/cache';
import { projectRoot } from '../tooling/support/paths';
import { findOnPath, runProgram } from '../tooling/support/programs';
import { longRecording, meshesOfLines } from './inputs';
import { startServer } from './language-server';
import { inTurns, median, millisecondsOf, percentile, ratioAtMost, rounded, type Result } from './result';

const OUR_SERVER = path.join(projectRoot, 'dist', 'server.js');
const PEER = 'vscode-langservers-extracted';
const PEER_VERSION = '4.10.0';
const URI = 'untitled:bench';

/** No XML server installs from npm, so VS Code's HTML server stands beside ours, on the same text. */
export async function besideHtmlServer(): Promise<Result[]> {
  const folder = await cached(`${PEER}-${PEER_VERSION}`, (cwd) =>
    runProgram(
      findOnPath('npm') ?? 'npm',
      ['install', `${PEER}@${PEER_VERSION}`, '--prefix=.', '--ignore-scripts', '--no-audit'],
      { cwd },
    ),
  );
  const html = path.join(folder, 'node_modules', PEER, 'bin', 'vscode-html-language-server');
  const text = meshesOfLines(50_000);
  const [ours = [], theirs = []] = await inTurns(9, [
    () => openToOutline(OUR_SERVER, 'simlab-xml', text),
    () => openToOutline(html, 'html', text),
  ]);
  const compare = (what: string, limit: number, measure: keyof Opening, unit: string): Result =>
    ratioAtMost(
      `${what}, beside the HTML server`,
      limit,
      median(ours.map((run) => run[measure])),
      median(theirs.map((run) => run[measure])),
      unit,
    );
  return [
    compare('Start to `initialize` reply', 0.3, 'start', 'ms'),
    compare('Open to outline of 50,000 lines: time', 0.5, 'outline', 'ms'),
    compare('Open to outline of 50,000 lines: peak memory', 1, 'megabytes', 'MB'),
  ];
}

interface Opening {
  readonly start: number;
  readonly outline: number;
  readonly megabytes: number;
}

async function openToOutline(script: string, languageId: string, text: string): Promise<Opening> {
  const server = await startServer(script);
  const outline = await millisecondsOf(async () => {
    await server.open(URI, languageId, text);
    const symbols = await server.connection.sendRequest<unknown[]>('textDocument/documentSymbol', {
      textDocument: { uri: URI },
    });
    if (symbols.length === 0) throw new Error(`${script} gave no outline.`);
  });
  return { start: server.startMilliseconds, outline, megabytes: await server.stop() };
}

/** A digit of a mesh's setting, of a name that later steps use, and of a table's cell, each with the text before it. */
const TYPED_AFTER = ['<AspectRatio Value="', '<CreateGrp Name="Group_', 'DATATYPE="DOUBLE" VALUE="'];
const KEYSTROKES = 300;
/** Node.js compiles the server's code during about this many. */
const COLD_KEYSTROKES = 30;

/** One keystroke, and then all three answers, from a server that has only just started. */
export async function typing(): Promise<Result[]> {
  const text = longRecording(25, 600);
  const lines = new Lines(text);
  const digits = TYPED_AFTER.map((before) => {
    const start = text.indexOf(before) + before.length;
    return lines.rangeOf({ start, end: start + 1 });
  });
  const server = await startServer(OUR_SERVER);
  const { connection } = server;
  const diagnosed = (): Promise<unknown> =>
    new Promise((resolve) => connection.onNotification('textDocument/publishDiagnostics', resolve));
  await Promise.all([diagnosed(), server.open(URI, 'simlab-xml', text)]);

  let version = 1;
  const keystroke = async (range: Range): Promise<void> => {
    const textDocument = { uri: URI, version: ++version };
    const position = range.start;
    const [, , hover, actions] = await Promise.all([
      diagnosed(),
      connection.sendNotification('textDocument/didChange', {
        textDocument,
        contentChanges: [{ range, text: String(version % 10) }],
      }),
      connection.sendRequest('textDocument/hover', { textDocument, position }),
      connection.sendRequest<unknown[]>('textDocument/codeAction', {
        textDocument,
        range,
        context: { diagnostics: [] },
      }),
    ]);
    if (!hover || actions.length === 0) throw new Error('The server gave no hover or no code action.');
  };
  const keystrokes = digits.map((range) => () => millisecondsOf(() => keystroke(range)));
  const byPlace = await inTurns(KEYSTROKES / digits.length, keystrokes);
  await server.stop();
  const warm = byPlace.flatMap((samples) => samples.slice(COLD_KEYSTROKES / digits.length));
  return [
    typingResult(
      'Edit to diagnostics, hover and code actions, 25 steps and 600 values, 95th percentile',
      byPlace.flat(),
    ),
    typingResult(`The same, without the server's first ${COLD_KEYSTROKES} of ${KEYSTROKES} keystrokes`, warm),
  ];
}

function typingResult(what: string, samples: readonly number[]): Result {
  const time = percentile(samples, 0.95);
  const measured = `${rounded(time)} ms (median ${rounded(median(samples))})`;
  return { what, measured, target: 'at most 16 ms', isMet: time <= 16 };
}
