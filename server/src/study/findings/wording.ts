/** Phrases that all findings share. */
import { listed } from '../../base/text';
import type { RunRecord } from '../../protocol/run-records';

const MOST_LISTED = 6;

export function shortList(items: readonly string[]): string {
  return listed(items, MOST_LISTED);
}

/** Like "rows 2, 5 and 6". */
export function rowsNamed(runs: readonly Pick<RunRecord, 'row'>[]): string {
  const rows = [...new Set(runs.map(({ row = 1 }) => String(row)))];
  return `row${rows.length > 1 ? 's' : ''} ${shortList(rows)}`;
}

export function withUnit(number: string, { unit }: { readonly unit: string }): string {
  return unit ? `${number} ${unit}` : number;
}

/** Like "force = 500 N and cad_file = hinge.stp". */
export function settingsNamed(settings: Readonly<Record<string, string>>): string {
  return shortList(Object.entries(settings).map(([name, text]) => `${name} = ${text}`));
}
