/** Tells the user which scripts will fail, because a wrapper loses a name that they use. */
import { basename } from 'node:path';
import { listed } from '../base/text';
import { uriOf } from '../base/uris';
import { findCallers, type Caller } from '../workspace/callers';
import type { Loss } from '../workspace/lost-names';
import { folderPathsOf } from './language/workspace';
import type { Session } from './session';

const MOST_CALLERS_NAMED = 8;

/** For a question that comes before the loss: one sentence, or none where no script suffers. */
export async function notesOnCallers(session: Session, losses: readonly Loss[]): Promise<string[]> {
  const callers = await callersOf(session, losses);
  return callers.length > 0 ? [sentenceAbout(callers)] : [];
}

/** For a loss that nobody is asked about, as when a macro is saved. */
export async function warnOfCallers(session: Session, losses: readonly Loss[]): Promise<void> {
  const callers = await callersOf(session, losses);
  if (callers.length === 0) return;
  const { window } = session.connection;
  const buttons = session.client.window?.showDocument?.support ? [{ title: 'Open' }] : [];
  if (!(await window.showWarningMessage(sentenceAbout(callers), ...buttons))) return;
  for (const { path, line, column } of firstInEachScript(callers).slice(0, MOST_CALLERS_NAMED).reverse()) {
    const start = { line: line - 1, character: column - 1 };
    await window.showDocument({ uri: uriOf(path), takeFocus: true, selection: { start, end: start } });
  }
}

async function callersOf(session: Session, losses: readonly Loss[]): Promise<Caller[]> {
  if (losses.length === 0) return [];
  return findCallers(losses, await folderPathsOf(session), (path) => session.shownText(path));
}

function firstInEachScript(callers: readonly Caller[]): Caller[] {
  return callers.filter(({ path }, index) => path !== callers[index - 1]?.path);
}

function sentenceAbout(callers: readonly Caller[]): string {
  const places = firstInEachScript(callers).map(({ path, line }) => `${basename(path)} (line ${line})`);
  const names = listed([...new Set(callers.map(({ name }) => name))], MOST_CALLERS_NAMED);
  const [uses, scripts] = places.length > 1 ? ['use', 'these scripts'] : ['uses', 'the script'];
  return `${listed(places, MOST_CALLERS_NAMED)} still ${uses} ${names}, and will fail until you change ${scripts}.`;
}
