/** The entry of a selection's field is the JSON of its rows. */

export const ROW_KINDS = ['Body', 'Face', 'Edge', 'Node', 'Vertex', 'Element', 'Group'];

export interface SelectionRow {
  readonly kind: string;
  /** A group has none, but keeps what was typed in case the kind changes again. */
  readonly model: string;
  /** The names or ids, as typed. */
  readonly items: string;
}

export function rowTypeOf(kind: string): 'names' | 'ids' {
  return kind === 'Body' || kind === 'Group' ? 'names' : 'ids';
}

export function entryOf(rows: readonly SelectionRow[]): string {
  return JSON.stringify(rows.map(({ kind, model, items }) => [kind, model, items]));
}

/** Undefined for any other text, such as an entry from when the field had another type. */
export function rowsIn(entry: string): SelectionRow[] | undefined {
  let rows: unknown;
  try {
    rows = JSON.parse(entry);
  } catch {
    return undefined;
  }
  if (!Array.isArray(rows) || !rows.every(isTriple)) return undefined;
  return rows.map(([kind, model, items]) => ({ kind, model, items }));
}

function isTriple(row: unknown): row is [string, string, string] {
  return Array.isArray(row) && row.length === 3 && row.every((cell) => typeof cell === 'string');
}
