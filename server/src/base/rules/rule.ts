/** An error stops generation. A warning fails `check`. A note guesses at intent, and fails nothing. */
export type Severity = 'error' | 'warning' | 'note';

/** What is done with a rule's examples to bring the problem out. */
export type Trigger =
  | 'check macro'
  | 'check script'
  | 'import'
  | 'generate python-tree'
  | 'generate python-batch'
  | 'open as Shift-JIS';

export interface Rule {
  readonly severity: Severity;
  /** Why it is a problem, in Markdown. */
  readonly reason: string;
  /** The default is `check macro`. */
  readonly trigger?: Trigger;
  readonly wrong: string;
  readonly right: string;
  /** For a limit: how often each part of `wrong` that stands between « and » is repeated. */
  readonly repeats?: number;
}
