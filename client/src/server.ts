import * as vscode from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import type { Outcome, Request, Snapshot } from '../../server/src/protocol/request';
import { LANGUAGE_ID } from './documents';
import { Refusal } from './failures';

/** The language server. It starts on first use, so a project without SimLab files never pays for it. */
export class Server {
  private started: Promise<LanguageClient> | undefined;

  constructor(private readonly context: vscode.ExtensionContext) {}

  start(): Promise<LanguageClient> {
    return (this.started ??= this.launch());
  }

  async request<Params, Result>(
    { method }: Request<Params, Result>,
    params: NoInfer<Params>,
  ): Promise<Result> {
    return (await this.start()).sendRequest<Result>(method, params);
  }

  /** Like `request`, but throws a `Refusal` where the server refuses. */
  async demand<Params, Value>(
    type: Request<Params, Outcome<Value>>,
    params: NoInfer<Params>,
  ): Promise<Value> {
    const outcome = await this.request(type, params);
    if (!outcome.ok) throw new Refusal(outcome.failure);
    return outcome.value;
  }

  async stop(): Promise<void> {
    await (await this.started)?.dispose();
  }

  private async launch(): Promise<LanguageClient> {
    const module = this.context.asAbsolutePath('dist/server.js');
    // Python files are left out, so that no provider of ours stands beside the Python extension's.
    const options = {
      documentSelector: ['file', 'untitled'].map((scheme) => ({ scheme, language: LANGUAGE_ID })),
    };
    const client = new LanguageClient(
      'simlab',
      'SimLab Macros',
      { module, transport: TransportKind.ipc },
      options,
    );
    await client.start();
    return client;
  }
}

export function snapshotOf(document: vscode.TextDocument): Snapshot {
  return { uri: document.uri.toString(), text: document.getText() };
}
