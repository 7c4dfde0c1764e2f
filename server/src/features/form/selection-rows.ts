/** A selection as the form edits it: one row for each list of entities. */
import { isList, type SelectionData, type SelectionItem } from '../../macro/selection-data';
import { rowTypeOf, type SelectionRow } from '../../protocol/selection-rows';
import { listFrom } from './lists';

export function rowsOf(data: SelectionData): SelectionRow[] {
  return (isList(data) ? data : [data]).flatMap(({ Model: model = '', ...lists }) =>
    Object.entries(lists).map(([kind, items]) => ({
      kind,
      model: String(model),
      items: [items].flat().join(rowTypeOf(kind) === 'names' ? '\n' : ', '),
    })),
  );
}

/** Rows that follow each other with one model and different kinds make one `<Entities>`, as in a recording. */
export function dataOf(rows: readonly SelectionRow[]): SelectionData {
  const selection: Record<string, SelectionItem[string]>[] = [];
  for (const { kind, model, items } of rows) {
    const list = listFrom(rowTypeOf(kind), items);
    const last = selection.at(-1);
    if (kind === 'Group') selection.push({ Group: list });
    else if (last?.Model === model && !(kind in last)) last[kind] = list;
    else selection.push({ Model: model, [kind]: list });
  }
  const [only, second] = selection;
  return only && !second ? only : selection;
}
