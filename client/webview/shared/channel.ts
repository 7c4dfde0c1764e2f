/** A page's side of the conversation with the extension. */
import type { HostMessage, Methods, PageMessage } from '../../src/webview/messages';

declare function acquireVsCodeApi(): {
  postMessage(message: unknown): void;
  getState(): unknown;
  setState(state: unknown): void;
};

export interface Channel<Host extends Methods<Host>, News, State> {
  readonly ask: <Method extends keyof Host>(
    method: Method,
    params: Parameters<Host[Method]>[0],
  ) => Promise<Awaited<ReturnType<Host[Method]>>>;
  /** Starts to receive answers, and what the extension tells unasked. */
  readonly listen: (onNews: (news: News) => void) => void;
  /** VS Code discards a hidden page, and keeps only this. */
  readonly savedState: () => State | undefined;
  readonly saveState: (state: State) => void;
}

/** A page can do this once. */
export function openChannel<Host extends Methods<Host>, News, State>(): Channel<Host, News, State> {
  const vscode = acquireVsCodeApi();
  const waiting = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
  // An answer to the page that this one replaced must not be taken for its own.
  let lastId = Math.floor(Math.random() * 2 ** 48);

  return {
    ask: (method, params) =>
      new Promise((resolve, reject) => {
        waiting.set(++lastId, { resolve, reject });
        vscode.postMessage({ id: lastId, method, params } satisfies PageMessage<Host>);
      }),
    listen: (onNews) => {
      window.addEventListener('message', ({ data }: MessageEvent<HostMessage<News>>) => {
        if (data.kind === 'news') {
          onNews(data.news);
          return;
        }
        if (data.kind === 'answer') waiting.get(data.id)?.resolve(data.result);
        else waiting.get(data.id)?.reject(new Error(data.message));
        waiting.delete(data.id);
      });
    },
    savedState: () => vscode.getState() as State | undefined,
    saveState: (state) => {
      vscode.setState(state);
    },
  };
}
