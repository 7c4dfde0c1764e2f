import path from 'node:path';
import { cached } from '../tooling/support/cache';
import { findOnPath, runProgram } from '../tooling/support/programs';
import { meshesOfLines } from './inputs';
import { OUR_SERVER, startServer } from './language-server';
import { inTurns, median, millisecondsOf, ratioAtMost, type Result } from './result';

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
