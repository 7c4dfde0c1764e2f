/** Phrases that all findings share. */
import type { RunRecord } from '../../protocol/run-records';

const MOST_LISTED = 6;
const LIST = new Intl.ListFormat('en-GB');

/** Like "a, b and c". */
export function listed(items: readonly string[]): string {
  const more = items.length - MOST_LISTED;
  return LIST.format(more > 1 ? [...items.slice(0, MOST_LISTED), `${more} more`] : items);
}

/** Like "rows 2, 5 and 6". */
export function rowsNamed(runs: readonly Pick<RunRecord, 'row'>[]): string {
  const rows = [...new Set(runs.map(({ row = 1 }) => String(row)))];
  return `row${rows.length > 1 ? 's' : ''} ${listed(rows)}`;
}

export function withUnit(number: string, { unit }: { readonly unit: string }): string {
  return unit ? `${number} ${unit}` : number;
}

/** Like "force = 500 N and cad_file = hinge.stp". */
export function settingsNamed(settings: Readonly<Record<string, string>>): string {
  return listed(Object.entries(settings).map(([name, text]) => `${name} = ${text}`));
}
