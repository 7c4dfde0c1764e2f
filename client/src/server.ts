import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import {
  LanguageClient,
  LSPErrorCodes,
  ProgressType,
  ResponseError,
  TransportKind,
  type LanguageClientOptions,
} from 'vscode-languageclient/node';
import { AskEncoding } from '../../server/src/protocol/encoding';
import type { LongRequest, Outcome, Request, Snapshot } from '../../server/src/protocol/request';
import { encodingOf, LANGUAGE_ID } from './documents';
import { Refusal } from './failures';
import { withLinkToManual } from './manual/links';

/** The server may have a SimLab to end. VS Code gives an extension five seconds to stop. */
const STOP_MILLISECONDS = 4500;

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
    return valueOf(await this.request(type, params));
  }

  /** Like `demand`, for a request that reports as it goes. Undefined if it was cancelled before it began. */
  async follow<Params, Value, Report>(
    { method }: LongRequest<Params, Outcome<Value>, Report>,
    params: NoInfer<Params>,
    cancellation: vscode.CancellationToken,
    onReport: (report: Report) => void,
  ): Promise<Value | undefined> {
    const client = await this.start();
    const reportToken = randomUUID();
    const listener = client.onProgress(new ProgressType<Report>(), reportToken, onReport);
    try {
      return valueOf(
        await client.sendRequest<Outcome<Value>>(method, { ...params, reportToken }, cancellation),
      );
    } catch (thrown) {
      if (thrown instanceof ResponseError && thrown.code === LSPErrorCodes.RequestCancelled) return undefined;
      throw thrown;
    } finally {
      listener.dispose();
    }
  }

  async stop(): Promise<void> {
    await (await this.started)?.dispose(STOP_MILLISECONDS);
  }

  private async launch(): Promise<LanguageClient> {
    const module = this.context.asAbsolutePath('dist/server.js');
    // Python files are left out, so that no provider of ours stands beside the Python extension's.
    const options: LanguageClientOptions = {
      middleware: {
        handleDiagnostics: (uri, diagnostics, next) => {
          next(uri, diagnostics.map(withLinkToManual));
        },
      },
      documentSelector: ['file', 'untitled'].map((scheme) => ({ scheme, language: LANGUAGE_ID })),
    };
    const client = new LanguageClient(
      'simlab',
      'SimLab Macros',
      { module, transport: TransportKind.ipc },
      options,
    );
    client.onRequest(AskEncoding.method, encodingOf);
    await client.start();
    return client;
  }
}

function valueOf<Value>(outcome: Outcome<Value>): Value {
  if (!outcome.ok) throw new Refusal(outcome.failure);
  return outcome.value;
}

export function snapshotOf(document: vscode.TextDocument): Snapshot {
  return { uri: document.uri.toString(), text: document.getText() };
}
