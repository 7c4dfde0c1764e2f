/** The control for each type: what it starts with, and what argument its text stands for. */
import { unitOf } from '../../emit/descriptions';
import type { Parameter } from '../../macro/model';
import { _quantity, _split } from '../../macro/runtime';
import { literalOf, type ParameterType } from '../../macro/types';
import type { Control } from '../../protocol/form';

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
      return { kind: type.name };
    default:
      return { kind: 'text' };
  }
}

/** A default as it is typed: numbers without the unit that the control shows, and names one a line. */
export function entryFor(type: ParameterType, recorded: string): string {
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

/** Every type takes a string, so only lists on several lines, as a spreadsheet's column pastes, need work. */
export function argumentFrom(type: ParameterType, entry: string): string | string[] {
  if (type.name !== 'names' && type.name !== 'ids') return entry;
  const lines = entry.split(/[\r\n]+/).filter((line) => line.trim() !== '');
  if (lines.length <= 1) return lines[0] ?? '';
  return type.name === 'names' ? lines : lines.map((line) => line.replace(/,\s*$/, '')).join(',');
}
