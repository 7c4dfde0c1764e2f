import { ProgressType } from 'vscode-languageserver/node';
import type { LongRequest, Request } from '../protocol/request';
import type { Session } from './session';

const unanswered = new Map<AbortController, Promise<unknown>>();

/** `answer` gets the client's Cancel as a signal, and answers all the same: it has a SimLab to end first. */
export function onLongRequest<Params, Result, Report>(
  session: Session,
  { method }: LongRequest<Params, Result, Report>,
  answer: (params: Params, signal: AbortSignal, report: (report: Report) => void) => Promise<NoInfer<Result>>,
): void {
  const type: Request<Params & { reportToken: string }, Result> = { method };
  session.onRequest(type, (params, cancellation) => {
    const controller = new AbortController();
    if (cancellation.isCancellationRequested) controller.abort();
    cancellation.onCancellationRequested(() => {
      controller.abort();
    });
    const answered = answer(params, controller.signal, (report) => {
      // It fails only when the client has gone, and the server is about to follow.
      session.connection
        .sendProgress(new ProgressType<unknown>(), params.reportToken, report)
        .catch(() => undefined);
    });
    unanswered.set(controller, answered);
    return answered.finally(() => unanswered.delete(controller));
  });
}

/** Settles when every SimLab that we started has ended, with its solver, and has handed back its licence. */
export async function endLongRequests(): Promise<void> {
  for (const controller of unanswered.keys()) controller.abort();
  await Promise.allSettled(unanswered.values());
}
