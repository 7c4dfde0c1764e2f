import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Session } from './session';

/** VS Code waits as long after a keystroke before it asks for code actions, which need much of the same work. */
const PAUSE_MILLISECONDS = 250;

/** Gives a function to call at each keystroke. `work` runs once the calls for a document pause, if it is still open. */
export function afterPause(
  session: Session,
  work: (document: TextDocument) => void | Promise<void>,
): (document: TextDocument) => void {
  const timers = new WeakMap<TextDocument, NodeJS.Timeout>();
  const run = async (document: TextDocument): Promise<void> => work(document);
  session.documents.onDidClose(({ document }) => {
    clearTimeout(timers.get(document));
  });
  return (document) => {
    clearTimeout(timers.get(document));
    timers.set(
      document,
      setTimeout(() => void run(document).catch(session.logFailure), PAUSE_MILLISECONDS),
    );
  };
}
