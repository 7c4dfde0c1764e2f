import { longRequest, request, type Outcome } from './request';

export interface Assumption {
  readonly name:
    | 'starts'
    | 'waits'
    | 'python'
    | 'own-path'
    | 'working-folder'
    | 'log-name'
    | 'log-form'
    | 'log-encoding'
    | 'good-step'
    | 'bad-step'
    | 'odd-path';
  /** With `fails`, a study cannot be trusted. With `differs`, it can, and `meaning` says what else to expect. */
  readonly verdict: 'holds' | 'differs' | 'fails' | 'unknown';
  readonly finding: string;
  readonly meaning: string;
}

/** It holds no user name and no path of the user's, so that it can go into a bug report. */
export interface SelfTest {
  readonly isTrustworthy: boolean;
  readonly assumptions: readonly Assumption[];
  /** All of the above, for people. */
  readonly report: string;
}

/** Starts SimLab on a script of ours. */
export const RunSelfTest = longRequest<{ readonly launcher: string }, Outcome<SelfTest>, never>(
  'runSelfTest',
);

/** The paths of the launchers in the usual places of an installation, with the newest release first. */
export const ListLaunchers = request<Record<string, never>, string[]>('listLaunchers');
