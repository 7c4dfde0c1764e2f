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
  readonly starter?: Starter;
  /** `stem` is NAME of NAME.simlab.xml. */
  fileName(stem: string): string;
  /** What keeps this target from serving a file that has no errors of its own. */
  problemsWith?(file: MacroFile): Problem[];
  /** Everything below the header. The file must be free of errors. */
  emit(file: MacroFile, stem: string): string;
}

/** A file for the user to fill in, such as a batch's table. It has no header, and is written only if it is missing. */
export interface Starter {
  fileName(stem: string): string;
  emit(file: MacroFile): string;
}
