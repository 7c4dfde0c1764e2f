/** What a study's runs say, as numbers and in sentences. Only passed, current runs count. */
import type { RunRecord } from './run-records';

export interface StudyFindings {
  /** How many runs count, how many were left out, and why. */
  readonly basis: string;
  readonly mesh: MeshChoice;
  /** What holds for all results, such as why no convergence can be judged, and which runs would help. */
  readonly notes: readonly string[];
  readonly results: readonly ResultFindings[];
}

export interface MeshChoice {
  /** The parameter that is taken for the mesh size. */
  readonly name: string | undefined;
  readonly isGuess: boolean;
  /** The numbers that vary. */
  readonly options: readonly string[];
}

export interface ResultFindings {
  /** The `id` of its column. */
  readonly column: string;
  /** Like "Mass (kg)". */
  readonly heading: string;
  /** The least settled first. */
  readonly convergence: readonly Convergence[];
  /** The largest first. */
  readonly effects: readonly Effect[];
  readonly onConvergence: readonly string[];
  readonly onEffects: readonly string[];
  readonly onExtremes: readonly string[];
}

export type Verdict = 'diverging' | 'oscillating' | 'converging' | 'converged';

export interface Trend {
  readonly verdict: Verdict;
  /** Between the two finest meshes, as a fraction. */
  readonly change: number;
  readonly order?: number;
  readonly extrapolated?: number;
  /** The grid convergence index of the finest mesh, as a fraction. */
  readonly gci?: number;
}

/** Of one set of runs that differ in the mesh size alone. */
export interface Convergence extends Trend {
  readonly result: string;
  readonly parameter: string;
  /** The other parameters that vary in the study, as these runs have them. */
  readonly where: Readonly<Record<string, string>>;
  /** Of the three finest runs, finest first. */
  readonly rows: readonly number[];
  readonly sizes: readonly number[];
  readonly values: readonly number[];
  /** Why it should not be relied on yet. */
  readonly caution?: string;
}

export interface Effect {
  readonly result: string;
  readonly parameter: string;
  /** What going from `from` to `to` does to the result, averaged over the other parameters. */
  readonly change: number;
  readonly from: number;
  readonly to: number;
  /** Half the 95% interval of `change`. A smaller change may be none. */
  readonly uncertainty: number;
  /** Why it should not be relied on yet. */
  readonly caution?: string;
}

/** All that the page of a report shows. */
export interface StudyReport {
  readonly title: string;
  /** Who wrote it, and when. */
  readonly origin: string;
  readonly findings: StudyFindings;
  readonly runs: readonly RunRecord[];
  readonly steps: readonly {
    readonly name: string;
    readonly parameters: readonly string[];
    readonly mayFail: boolean;
  }[];
  /** The parameters that no row sets, with what they send. */
  readonly fixed: Readonly<Record<string, string>>;
  /** The macro, the table, and each file that a run reads. */
  readonly inputs: readonly { readonly name: string; readonly digest: string }[];
}

/** What holds for all results. */
export function generalSentencesOf({
  basis,
  mesh: { name, isGuess },
  notes,
  results,
}: StudyFindings): string[] {
  const isTold = name !== undefined && results.length > 0;
  const choice = isGuess
    ? `We guess that ${name ?? ''} is the mesh size.`
    : `The mesh size is ${name ?? ''}, as chosen.`;
  return [basis, ...(isTold ? [choice] : []), ...notes];
}

/** A paragraph for the study, and one for each result. */
export function sentencesOf(findings: StudyFindings): string[][] {
  return [
    generalSentencesOf(findings),
    ...findings.results.map(({ onConvergence, onEffects, onExtremes }) => [
      ...onConvergence,
      ...onEffects,
      ...onExtremes,
    ]),
  ];
}
