/** The protocol's rules for messages that come too early or too late, which the library leaves to the server. */
import {
  ErrorCodes,
  Message,
  ResponseError,
  type Connection,
  type MessageStrategy,
  type RequestMessage,
} from 'vscode-languageserver/node';
import { endLongRequests } from './long-requests';

/** Only a handler can answer a request, so one that is out of turn is sent on to the handler of this method. */
const REFUSE = 'simlab/refuse';

interface RefusalReason {
  readonly code: number;
  readonly message: string;
}

export class Lifecycle implements MessageStrategy {
  private phase: 'starting' | 'running' | 'shut down' = 'starting';

  listen(connection: Connection): void {
    connection.onRequest(REFUSE, ({ code, message }: RefusalReason) => new ResponseError(code, message));
    connection.onShutdown(() => {
      this.phase = 'shut down';
      return endLongRequests();
    });
  }

  /** To be called once `initialize` has succeeded. */
  start(): void {
    this.phase = 'running';
  }

  readonly handleMessage: MessageStrategy['handleMessage'] = (message, next) => {
    if (Message.isRequest(message)) {
      const reason = this.reasonToRefuse(message.method);
      const routed: RequestMessage = reason ? { ...message, method: REFUSE, params: reason } : message;
      return next(routed);
    }
    const isDropped =
      Message.isNotification(message) && this.phase !== 'running' && message.method !== 'exit';
    return isDropped ? undefined : next(message);
  };

  private reasonToRefuse(method: string): RefusalReason | undefined {
    if (this.phase === 'shut down')
      return { code: ErrorCodes.InvalidRequest, message: 'The server has been shut down.' };
    if (this.phase === 'starting' && method !== 'initialize')
      return { code: ErrorCodes.ServerNotInitialized, message: 'The first request must be "initialize".' };
    if (this.phase === 'running' && method === 'initialize')
      return { code: ErrorCodes.InvalidRequest, message: 'The server is initialized already.' };
    return undefined;
  }
}
