/** run.json: all that is known of a run, so that its folder speaks for itself without the macro or the table. */
import type { RunRecord } from '../protocol/run-records';

export const RECORD_FORMAT = 4;

export interface StoredRun extends RunDescription {
  readonly format: typeof RECORD_FORMAT;
  /** Where the study was when the run was prepared. Paths in the record are as they were then. */
  readonly studyFolder: string;
  /** Only for a folder that format 3 wrote. Until its inputs are proved, its `id` is blank. */
  readonly format3Id?: string;
  /** Written once, when the run has ended. */
  readonly outcome?: Outcome;
}

/** What a run sends, reads and writes. */
export interface RunDescription {
  readonly id: string;
  readonly macro: string;
  /** What the row or `--set` gave, such as "2". */
  readonly given: Readonly<Record<string, string>>;
  /** What each of the macro's parameters sends, such as "2 mm". */
  readonly arguments: Readonly<Record<string, string>>;
  /** From the `#` columns of its row. */
  readonly rowRemarks: Readonly<Record<string, string>>;
  /** From `--remark`. A change of the table leaves these alone. */
  readonly remarks: Readonly<Record<string, string>>;
  /** About its arguments, such as that it uses another part's ids. */
  readonly warnings: readonly string[];
  readonly steps: readonly StepDescription[];
  /** The numbers of the steps that follow a `<?may-fail?>`. */
  readonly mayFail: readonly number[];
  readonly inputs: readonly Input[];
  readonly exports: readonly Export[];
}

export interface StepDescription {
  /** Its tag or function. */
  readonly name: string;
  /** Of what it sends, apart from white space between tags and the folders of its files. */
  readonly digest: string;
}

export interface Input {
  readonly path: string;
  /** The SHA-256 of a file, `missing`, or `folder`. */
  readonly digest: string;
  /** The files that count with an assembly or a folder. */
  readonly members?: Members;
}

export interface Members {
  readonly folder: string;
  /** Matches the names that count, in any letter case. It means the same to JavaScript and to Python. */
  readonly pattern: string;
  /** By path from `folder`. */
  readonly digests: Readonly<Record<string, string>>;
}

export const MISSING = 'missing';
export const FOLDER = 'folder';

export interface Export {
  readonly step: number;
  /** From the run's folder. */
  readonly path: string;
  readonly isFolder?: true;
  /** The step may not write it at all, so the run can pass without it. */
  readonly isDoubtful?: true;
  /** Where the row wants a copy. */
  readonly place?: string;
  /** The names of the responses that the macro has made by this step. */
  readonly responses?: readonly string[];
}

/** The facts of a run that has ended. Its status follows from them, and from the steps that may fail. */
export type Outcome = Pick<
  RunRecord,
  'startedAt' | 'endedAt' | 'failures' | 'warnings' | 'results' | 'units'
>;

/** Undefined for a text that is no record of this format. */
export function parseStoredRun(text: string): StoredRun | undefined {
  try {
    const stored = JSON.parse(text) as StoredRun;
    const { steps, mayFail, inputs, exports, warnings, outcome } = stored;
    const lists = [
      steps,
      mayFail,
      inputs,
      exports,
      warnings,
      outcome?.failures ?? [],
      outcome?.warnings ?? [],
    ];
    const maps = [stored.given, stored.arguments, ...(outcome ? [outcome.results, outcome.units] : [])];
    const isWhole = lists.every(Array.isArray) && maps.every((map) => map instanceof Object);
    return (stored.format as number) === RECORD_FORMAT && isWhole ? stored : undefined;
  } catch {
    return undefined;
  }
}

/** Each file that counts, with its digest. */
export function filesAmong(inputs: readonly Input[]): [path: string, digest: string][] {
  return inputs.flatMap(({ path, digest, members }) => [
    ...(digest === FOLDER ? [] : [[path, digest] satisfies [string, string]]),
    ...Object.entries(members?.digests ?? {}).map(([name, each]): [string, string] => [
      `${members?.folder ?? ''}/${name}`,
      each,
    ]),
  ]);
}
