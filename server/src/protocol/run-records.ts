/** What is known of a study's runs, as plain data for the command line and the editor. Paths are full paths. */

export type RunStatus = 'waiting' | 'running' | 'passed' | 'failed' | 'unfinished';

/** Why a run or a script has not passed. */
export interface StepFailure {
  /** In SimLab's words, where its log has any. */
  readonly reason: string;
  /** From 1, as in the macro's docstring. */
  readonly step?: number;
  /** The step's tag or function, or else the name that the log gives it. */
  readonly name?: string;
  /** From 1: the step's line in the macro file for a study, and in the script for a script's log. */
  readonly line?: number;
  /** In a script: the offsets of the call that failed. */
  readonly span?: { readonly start: number; readonly end: number };
}

export interface RunRecord {
  /**
   * As a spreadsheet numbers it. A row with `*` has several runs, and the run that `--set` asks for has row 1.
   * A run that is not `current` has none.
   */
  readonly row?: number;
  readonly status: RunStatus;
  readonly failures: readonly StepFailure[];
  /** What deserves a look although it fails nothing, such as a mass of 0. */
  readonly warnings: readonly string[];
  /** It does not exist until the run is prepared. Two rows that are the same run share it. */
  readonly folder: string;
  /** Absent until SimLab has written one. */
  readonly log?: string;
  /** As sent, such as "2 mm", for each parameter that any run of the study sets. */
  readonly arguments: Readonly<Record<string, string>>;
  /** Of a run that reached its end. They can be trusted only if it has passed. */
  readonly results: Readonly<Record<string, number>>;
  /** Of the results that have one. SimLab exports responses without. */
  readonly units: Readonly<Record<string, string>>;
  /** From the `#` columns of its row, and from `--remark`. */
  readonly remarks: Readonly<Record<string, string>>;
  /** The SHA-256 of each file that it reads, or `missing`. */
  readonly inputs: Readonly<Record<string, string>>;
  /** In ISO 8601, by the clock of the computer that played it. */
  readonly startedAt?: string;
  readonly endedAt?: string;
  /** Of a row that has not passed: the last run that passed with its arguments. */
  readonly earlier?: EarlierRun;
  /** Only in a list of all runs: whether the table asks for this very run today. */
  readonly current?: boolean;
  /** Of a run that is not current: what has changed since it was played. Empty if it would be the same run today. */
  readonly changed?: readonly string[];
}

export type EarlierRun = Required<Pick<RunRecord, 'folder' | 'results' | 'units' | 'warnings' | 'changed'>>;

export interface StudyPlan {
  readonly runs: readonly RunRecord[];
  readonly total: number;
  /** Rows that are the same run count once. */
  readonly toPlay: number;
  readonly counts: Readonly<Record<RunStatus, number>>;
  /** The table's rows that are remarks. */
  readonly leftOut: number;
  /** Where the runs to play export: the folder that holds theirs, and the folders that rows name. */
  readonly exportFolders: readonly string[];
  /** All of the above, in sentences. */
  readonly summary: string;
}

export interface StudyResults {
  /** In the table's order. */
  readonly runs: readonly RunRecord[];
  /** Like "3 passed, 1 failed." */
  readonly summary: string;
  /** The file that holds these results, if one does. */
  readonly resultsFile?: string;
  /** What went wrong outside the runs, such as a results file that Excel has locked. */
  readonly problems: readonly string[];
  /** What the user should know, although nothing went wrong. */
  readonly notes: readonly string[];
  /** Why the study gave up on its launcher. */
  readonly launcherProblem?: string;
}

export interface ScriptLog {
  readonly log: string;
  /** The script or a batch's table has changed since it was played, so no failure has a place. */
  readonly isStale: boolean;
  /** One, or for a batch script one for each run that it began. */
  readonly runs: readonly ScriptRecord[];
}

export interface ScriptRecord extends Pick<RunRecord, 'status' | 'failures' | 'warnings'> {
  /** Of a batch script's table. */
  readonly row?: number;
}

export interface StudyProgress {
  /** Of the runs that this play set out to do. */
  readonly ended: number;
  readonly total: number;
  readonly running: readonly RunProgress[];
  /** Absent until a run has ended. */
  readonly secondsLeft?: number;
}

export interface RunProgress {
  readonly row: number;
  readonly folder: string;
  /** Absent while SimLab starts. */
  readonly step?: { readonly number: number; readonly count: number; readonly name: string };
  /** Another study started its SimLab, and this one only waits for it. */
  readonly isAwaited: boolean;
}
