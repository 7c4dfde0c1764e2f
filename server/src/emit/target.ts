import type { Problem } from '../base/problems';
import type { MacroFile } from '../macro/model';

/** A kind of file that is generated beside a macro file. */
export interface Target {
  readonly label: string;
  /** What starts a line comment. */
  readonly comment: string;
  /** Matches every name that `fileName` can give. */
  readonly filePattern: RegExp;
  /** Whether a user's own file could well have such a name, so that only the header marks one as ours. */
  readonly hasCommonName?: true;
  /** The target whose file this one imports, and which is therefore generated with it. */
  readonly imports?: 'python';
  /** `stem` is NAME of NAME.simlab.xml. */
  fileName(stem: string): string;
  /** What keeps this target from serving a file that has no errors of its own. */
  problemsWith?(file: MacroFile): Problem[];
  /** Everything below the header. The file must be free of errors. */
  emit(file: MacroFile, stem: string, extras: Extras): string;
}

/** What a target may need besides the macro file. */
export interface Extras {
  readonly batch?: Batch;
  /** Of the file that the target `imports`. */
  readonly importedChecksum?: string;
}

/** A table that has been checked for a batch script. */
export interface Batch {
  readonly tableName: string;
  /** By name, for each file that could be the table. Undefined where there is no such file. */
  readonly tableDigests: ReadonlyMap<string, string | undefined>;
  /** With any of these, there are no runs. */
  readonly mistakes: readonly string[];
  readonly runs: readonly BatchRun[];
  /** The files that each cell with a `*` stands for. */
  readonly wildcards: ReadonlyMap<string, readonly string[]>;
  readonly startsNewDocuments: boolean;
}

export interface BatchRun {
  readonly row: number;
  readonly arguments: ReadonlyMap<string, string>;
  /** The arguments that are paths from the table's folder, as such. */
  readonly relativePaths: ReadonlyMap<string, string>;
  readonly exports: readonly string[];
  readonly warnings: readonly string[];
}
