/** The page's side of the conversation with the extension. */
import type { Host, HostMessage, PageMessage } from '../src/form/messages';
import type { State } from './state';

declare function acquireVsCodeApi(): {
  postMessage(message: PageMessage): void;
  getState(): State | undefined;
  setState(state: State): void;
};

type Answer<Method extends keyof Host> = Awaited<ReturnType<Host[Method]>>;

const vscode = acquireVsCodeApi();
const waiting = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
// An answer to the page that this one replaced must not be taken for its own.
let lastId = Math.floor(Math.random() * 2 ** 48);

export function ask<Method extends keyof Host>(
  method: Method,
  params: Parameters<Host[Method]>[0],
): Promise<Answer<Method>> {
  return new Promise((resolve, reject) => {
    waiting.set(++lastId, { resolve, reject });
    vscode.postMessage({ id: lastId, method, params });
  });
}

export function listen(onDocumentChanged: () => void): void {
  window.addEventListener('message', ({ data }: MessageEvent<HostMessage>) => {
    if (data.kind === 'documentChanged') {
      onDocumentChanged();
      return;
    }
    if (data.kind === 'answer') waiting.get(data.id)?.resolve(data.result);
    else waiting.get(data.id)?.reject(new Error(data.message));
    waiting.delete(data.id);
  });
}

/** VS Code discards a hidden page, and keeps only this. */
export function savedState(): State | undefined {
  return vscode.getState();
}

export function saveState(state: State): void {
  vscode.setState(state);
}
