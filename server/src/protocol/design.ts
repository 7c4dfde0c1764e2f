import { request, type OffsetEdit, type Outcome } from './request';
import type { StudyFiles } from './studies';

/** A parameter, and its values as they were typed: `2,3,5`, `2..8/4` or `2..8`. */
export type TypedVariation = readonly [name: string, values: string];

/** The runs to add to a table. */
export interface Design {
  readonly variations: readonly TypedVariation[];
  /** Without it, every combination is a run. */
  readonly sample?: { readonly size: number; readonly seed: number };
}

export const MAX_DESIGN_RUNS = 10_000;

export interface VariableParameter {
  readonly name: string;
  /** "" where it has no default, or none that a cell can spell. */
  readonly recorded: string;
  readonly isRequired: boolean;
  /** How its values are typed. */
  readonly hint: string;
  /** Values to start from, such as all options of a choice, and why they are proposed. */
  readonly proposal?: { readonly values: string; readonly reason: string };
}

export interface ShownStudy extends StudyFiles {
  /** The table as the editor shows it. It is "" for a workbook, and for a table that does not exist. */
  readonly text: string;
}

export interface DesignStart {
  readonly parameters: readonly VariableParameter[];
  /** If the table is a workbook: the URI of a CSV file that can take the runs in its place. */
  readonly secondTable?: string;
}

/** Refuses a table that cannot take runs, so that the user types nothing in vain. */
export const StartDesign = request<ShownStudy, Outcome<DesignStart>>('startDesign');

/** Gives the values that the typed text stands for, or null for a range that only a sample can draw from. */
export const ListValues = request<
  StudyFiles & { readonly variation: TypedVariation },
  Outcome<readonly string[] | null>
>('listDesignValues');

export interface AddedRuns {
  /** None if the table has all the runs already. */
  readonly edit?: OffsetEdit;
  /** Like "6 new runs. That makes 7 runs in all." */
  readonly summary: string;
  readonly warnings: readonly string[];
}

export const AddRuns = request<ShownStudy & { readonly design: Design }, Outcome<AddedRuns>>('addRuns');
