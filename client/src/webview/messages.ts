/** What passes between the extension and any of its pages in client/webview. */

/** What a page can ask of the extension: methods that take one argument. */
export type Methods<Host> = Record<keyof Host, (params: never) => Promise<unknown>>;

export interface PageMessage<Host> {
  readonly id: number;
  readonly method: keyof Host;
  readonly params: unknown;
}

export type HostMessage<News> =
  | { readonly kind: 'answer'; readonly id: number; readonly result: unknown }
  | { readonly kind: 'error'; readonly id: number; readonly message: string }
  | { readonly kind: 'news'; readonly news: News };
