import { longRequest, request, type Failure, type Outcome } from './request';
import type { StepFailure } from './run-records';

/** What is known before a script is played, from the files as they are saved. */
export interface PlayCheck {
  /** The URIs of the user's files that decide what it sends: the modules that it imports, their macros, and its table. */
  readonly sources: readonly string[];
  /** It is a wrapper, which defines functions and calls none. */
  readonly sendsNothing: boolean;
  /** Those that `check` finds. */
  readonly errors: readonly Failure[];
  /** For each wrapper that it uses and that does not send what its macro says, the reason. */
  readonly outdated: readonly Failure[];
}

export const CheckPlay = request<{ readonly uri: string }, PlayCheck>('checkPlay');

export interface PlayEnd {
  /** Absent if the launcher was ended by force. */
  readonly exitCode?: number;
  /** Why the launcher could not be started. */
  readonly launcherProblem?: string;
}

/** Starts SimLab on a script, and reports what the launcher prints. */
export const PlayScript = longRequest<
  { readonly uri: string; readonly launcher: string; readonly graphics: boolean },
  Outcome<PlayEnd>,
  string
>('playScript');

export interface LoggedPlay {
  readonly log: string;
  /** The script has changed since the log was written. */
  readonly isStale: boolean;
  /** Whether every run in the log reached its end, with no failed step. */
  readonly hasPassed: boolean;
  /** Each with a sentence that names its row and its step. */
  readonly failures: readonly (StepFailure & { readonly text: string })[];
  readonly warnings: readonly string[];
}

/** Null where the script has no log. */
export const ReadScriptLog = request<{ readonly uri: string }, Outcome<LoggedPlay | null>>('readScriptLog');
