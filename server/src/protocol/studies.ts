import type { StudyFindings } from './findings';
import { longRequest, request, type Failure, type OffsetEdit, type Outcome, type Snapshot } from './request';
import type { RunRecord, StudyProgress, StudyResults } from './run-records';

/** The URIs of a study. Its table need not exist yet. */
export interface StudyFiles {
  readonly macro: string;
  readonly table: string;
}

/** From the URI of a macro file or of a table. It reads neither. */
export const FindStudy = request<{ readonly uri: string }, Outcome<StudyFiles>>('findStudy');

/** The URIs of a macro file's tables, if it is not clear which one is meant. Otherwise none. */
export const ListTableChoices = request<{ readonly uri: string }, string[]>('listTableChoices');

/** The earlier name of the study's macro file or table, if its runs or its table seem to be still under that name. */
export const FindUnfollowedRename = request<
  StudyFiles,
  { readonly uri: string; readonly formerUri: string } | null
>('findUnfollowedRename');

/** Where a line of the saved file is in the snapshot. Null if it has been deleted. */
export const FindEditedLine = request<Snapshot & { readonly line: number }, number | null>('findEditedLine');

export type StudyCheck =
  | { readonly kind: 'starter written' }
  | { readonly kind: 'mistakes'; readonly mistakes: readonly Failure[] }
  | ({ readonly kind: 'ready' } & ReadyStudy);

export interface ReadyStudy {
  readonly toPlay: number;
  /** The failed runs that are not among those to play. */
  readonly toRetry: number;
  /** How many runs will be played, and where they export. */
  readonly summary: string;
  readonly warnings: readonly string[];
  /** Why no run may work, such as that the macro imports no model. */
  readonly doubt?: string;
}

/** Checks every row, or writes the starter if there is no table. */
export const CheckStudy = request<StudyFiles & { readonly retryFailed: boolean }, Outcome<StudyCheck>>(
  'checkStudy',
);

export interface PlayOptions {
  readonly launcher: string;
  readonly jobs: number;
  readonly timeoutMinutes: number | undefined;
  readonly retryFailed: boolean;
}

export type DescribedProgress = StudyProgress & { readonly text: string };

/** Answers also when it is cancelled, once the SimLabs that it started have ended. */
export const PlayStudy = longRequest<StudyFiles & PlayOptions, Outcome<StudyResults>, DescribedProgress>(
  'playStudy',
);

export interface FailedStep {
  readonly step: number;
  readonly name: string;
}

/** Gives the edit that writes `<?may-fail?>` before that step of the macro. */
export const AllowFailure = request<Snapshot & FailedStep, Outcome<OffsetEdit>>('allowFailure');

export interface StudyRuns {
  /** The table's runs, and then all others in its folder. */
  readonly runs: readonly RunRecord[];
  /** What keeps the macro or the table from being read. No run is current then. */
  readonly mistakes: readonly Failure[];
  readonly findings?: StudyFindings;
  /** Of the table, and so of the user's spreadsheet. */
  readonly decimalMark?: string;
}

export interface MeshChosen {
  /** The parameter that the user calls the mesh size, or an empty text for none. Without it, we guess. */
  readonly mesh?: string;
}

/** Reads the runs' folders. It leaves the results file alone. */
export const ReadRuns = request<StudyFiles & MeshChosen, StudyRuns>('readRuns');

/** Writes NAME_report.html, and gives its URI. */
export const WriteReport = request<StudyFiles & MeshChosen, Outcome<string>>('writeReport');

/** Brings the results file up to date, and gives its URI with what the user must be told. */
export const WriteResults = request<
  StudyFiles,
  Outcome<{ readonly uri: string; readonly notes: readonly string[] }>
>('writeResults');
