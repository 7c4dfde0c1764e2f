/** The control for each type: what it starts with, and what argument its text stands for. */
import { withoutCopiedQuotes } from '../../base/file-names';
import { unitOf } from '../../emit/descriptions';
import type { Parameter } from '../../macro/model';
import { _quantity, _split } from '../../macro/runtime';
import type { ArgumentData, SelectionData } from '../../macro/selection-data';
import { literalOf, type ParameterType } from '../../macro/types';
import type { Control } from '../../protocol/form';
import { entryOf, rowsIn } from '../../protocol/selection-rows';
import { readNumber, withUnitApart } from '../../study/table/numerals';
import { listFrom } from './lists';
import { dataOf, rowsOf } from './selection-rows';

type Declared = Pick<Parameter, 'type' | 'default'>;

export function controlFor(declared: Declared): Control {
  const { type } = declared;
  switch (type.name) {
    case 'flag':
      return { kind: declared.default?.startsWith('$') ? 'text' : 'checkbox' };
    case 'choice':
      return { kind: 'choice', options: type.options };
    case 'number':
    case 'numbers':
    case 'integer':
      return { kind: 'number', unit: unitOf(declared) };
    case 'names':
    case 'ids':
    case 'selection':
      return { kind: type.name };
    case 'text':
    case 'value':
    case 'printed':
    case 'formatted':
    case 'path':
      return { kind: 'text' };
  }
}

/** A default as it is typed: numbers without the unit that the control shows, and names one a line. `recorded` is what `shownDefaultOf` gives. */
export function entryFor(type: ParameterType, recorded: string): string {
  if (type.name === 'selection')
    return selectionEntry(recorded.startsWith('<') ? undefined : (JSON.parse(recorded) as SelectionData));
  const literal = literalOf(type, recorded);
  const unit = unitOf({ type, default: recorded });
  if (typeof literal === 'boolean') return String(literal);
  if (type.name === 'names' && literal !== undefined) {
    const names = [literal].flat().map(String);
    const isPlain = names.every((name) => name.trim() !== '' && !/^\$|[\r\n]/.test(name));
    return isPlain ? names.join('\n') : recorded;
  }
  if (literal === undefined || typeof literal === 'string') return recorded;
  const items = _split(recorded).map((item) => (unit ? _quantity(item)?.numeral : undefined) ?? item.trim());
  return items.join(', ');
}

/** Without data, as for elements that no argument gives, there are no rows to show. */
export function selectionEntry(data: SelectionData | undefined): string {
  return entryOf(data ? rowsOf(data) : []);
}

/** Takes what a table's cell takes, such as 2,5 and a path in quotes. Throws a `Mistake` where that is ambiguous. */
export function argumentFrom(type: ParameterType, entry: string): ArgumentData {
  if (type.name === 'names' || type.name === 'ids') return listFrom(type.name, entry);
  if (type.name === 'path') return withoutCopiedQuotes(entry);
  if (entry.startsWith('$')) return entry;
  if (type.name === 'number' || type.name === 'integer') return readNumber(withUnitApart(entry.trim()), '.');
  if (type.name === 'numbers') return entry.split(',').map(withUnitApart).join(',');
  const rows = type.name === 'selection' ? rowsIn(entry) : undefined;
  return rows ? dataOf(rows) : entry;
}
