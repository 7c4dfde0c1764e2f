/** Taking a macro file's wrappers, tables, runs and results along, once it has been renamed or moved. A table takes its runs and results. */
import { request, type Failure, type Outcome } from './request';

export interface MovedMacro {
  /** Where it is now. */
  readonly uri: string;
  /** Where it has been since its files were last with it, the earliest first. */
  readonly formerUris: readonly string[];
  /** The new URIs of the files and folders that the user moved together with it. */
  readonly arrivedUris: readonly string[];
}

export interface PlannedMove {
  /** The editor does these, so that open files follow. */
  readonly renames: readonly { readonly uri: string; readonly newUri: string }[];
  /** The files whose relative paths will be changed. */
  readonly editedUris: readonly string[];
  /** What the user must know before agreeing, a sentence each. */
  readonly notes: readonly string[];
  /** Why nothing may be moved as things are. */
  readonly obstacle: Failure | undefined;
}

/** Changes nothing. */
export const PlanMove = request<MovedMacro, Outcome<PlannedMove>>('planMove');

/** After the renames of the macro file's latest plan: writes the new paths and the wrappers, or nothing at all. */
export const FinishMove = request<{ readonly uri: string }, Outcome<null>>('finishMove');
