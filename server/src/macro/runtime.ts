// Checks arguments and writes them as text. `render` and the form call these helpers, and the `typescript`
// target copies the ones it needs into each generated file, so every top-level declaration is one paragraph.
// Names start with "_" because a macro's names cannot. emit/python/runtime.py mirrors it, helper for helper.
// Both keep to Latin-1: one other character would double the memory that a generated file takes.

// The import is not copied. So a generated file throws the built-in errors, and we can tell ours from a bug.
import { ArgumentRefused as RangeError, ArgumentRefused as TypeError } from './argument-refused';

/** Set to false where a mark has other text before or after it. */
export interface _Position {
  readonly startsValue?: boolean;
  readonly endsValue?: boolean;
}

export const _NOT_XML = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;

/** A numeral and perhaps a unit, which can hold a Greek mu or omega. */
export const _QUANTITY =
  /^[ \t\r\n]*([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?)(?: +((?:1\/)?[A-Za-z%°µ\u03BC\u03A9(][\w%°µ\u03BC\u03A9²³*/^().-]*))?[ \t\r\n]*$/;

/** Finds an item of a list that is not an integer. A comma at the end starts no item. */
export const _NOT_ID = /(?:^|,(?![ \t\r\n]*$))(?![ \t\r\n]*-?\d+[ \t\r\n]*(?:,|$))/;

export function _text(value: unknown, where: string): string {
  if (typeof value !== 'string') throw new TypeError(_must(where, 'a string', value));
  if (_NOT_XML.test(value)) throw new RangeError(_must(where, 'text that XML can hold', value));
  return value;
}

export function _value(value: unknown, where: string): string {
  if (typeof value === 'string') return _text(value, where);
  return _numeral(_finite(value, where, 'a string or a number'));
}

/** Only Python can say how it shows a value, so outside Python the argument is the text itself. */
export function _printed(value: unknown, where: string): string {
  return _text(value, where);
}

export function _formatted(value: unknown, where: string): string {
  return _text(value, where);
}

export function _path(value: unknown, where: string): string {
  return _text(value, where).replace(/\\/g, '/');
}

export function _choice<Option extends string>(
  value: unknown,
  where: string,
  options: readonly Option[],
): Option {
  const option = options.find((candidate) => candidate === value);
  if (option !== undefined) return option;
  const message = _must(where, `one of ${options.map(_show).join(', ')}`, value);
  throw typeof value === 'string' ? new RangeError(message) : new TypeError(message);
}

export function _flag(
  value: unknown,
  where: string,
  on: string,
  off: string,
  position: _Position = {},
): string {
  const wanted = 'true or false';
  if (typeof value === 'boolean') return value ? on : off;
  if (typeof value !== 'string') throw new TypeError(_must(where, wanted, value));
  if (value.startsWith('$')) return _expression(value, where, position);
  if (/^(?:on|true|yes|1)$/i.test(value)) return on;
  if (/^(?:off|false|no|0)$/i.test(value)) return off;
  throw new RangeError(_must(where, wanted, value));
}

export function _number(value: unknown, where: string, recorded: string, position: _Position = {}): string {
  if (typeof value === 'string' && value.startsWith('$')) return _expression(value, where, position);
  if (recorded && value === recorded) return recorded;
  const usual = _quantity(recorded);
  const wanted = `a number, such as 2.5${usual?.unit ? ` or "2.5 ${usual.unit}"` : ''}`;
  const given = _given(value, where, wanted, position);
  if (given.unit) return String(value);
  return given.number === usual?.number ? recorded : _withUnit(given.numeral, usual?.unit);
}

export function _integer(value: unknown, where: string, recorded: string, position: _Position = {}): string {
  const wanted = 'a whole number';
  if (typeof value === 'string' && value.startsWith('$')) return _expression(value, where, position);
  if (recorded && value === recorded) return recorded;
  const given = _given(value, where, wanted, position);
  const digits = typeof value === 'string' ? _digits(given.numeral) : _whole(value, where, wanted);
  if (digits === undefined) throw new RangeError(_must(where, wanted, value));
  if (given.unit) return String(value);
  const usual = _quantity(recorded);
  return digits === _digits(usual?.numeral ?? '') ? recorded : _withUnit(digits, usual?.unit);
}

export function _numbers(value: unknown, where: string, recorded: string, position: _Position = {}): string {
  const wanted = 'a list of numbers, such as "0,0,1"';
  let given: _Quantity[];
  if (typeof value === 'string') {
    if (value.startsWith('$')) return _expression(value, where, position);
    if (recorded && value === recorded) return recorded;
    given = _split(value).map((item) => _given(item, where, wanted, position));
    if (given.every((item) => item.unit)) return value;
  } else {
    if (value instanceof Set) throw new TypeError(_must(where, wanted, value));
    given = _items(value, where, wanted).map((item) => _given(item, where, wanted, position));
  }
  const usual = _split(recorded).map(_quantity);
  const isUsual = (item: _Quantity, index: number): boolean =>
    !item.unit && item.number === usual[index]?.number;
  if (given.length === usual.length && given.every(isUsual)) return recorded;
  const unitAt = (index: number): string | undefined => usual[Math.min(index, usual.length - 1)]?.unit;
  const list = given.map((item, index) => _withUnit(item.numeral, item.unit || unitAt(index))).join(',');
  return /,[ \t\r\n]*$/.test(recorded) ? `${list},` : list;
}

export function _names(value: unknown, where: string, position: _Position = {}): string {
  const wanted = 'a name or a list of names';
  if (typeof value === 'string') {
    if (value === '') return value;
    if (value.startsWith('$')) return _expression(value, where, position);
    if (_isQuotedList(_text(value, where)))
      return value.trimEnd().endsWith(',') ? value : `${value.trimEnd()},`;
  }
  const quote = (name: unknown): string => {
    if (typeof name !== 'string') throw new TypeError(_must(where, wanted, name));
    if (name === '' || name.includes('"')) {
      throw new RangeError(_must(where, 'a name that is not empty and has no " inside', name));
    }
    return `"${_text(name, where)}",`;
  };
  return typeof value === 'string' ? quote(value) : _items(value, where, wanted).map(quote).join('');
}

export function _ids(value: unknown, where: string, position: _Position = {}): string {
  const wanted = 'an id or a list of ids, such as "4,7"';
  if (value === '') return value;
  if (typeof value === 'string' && value.startsWith('$')) return _expression(value, where, position);
  if (typeof value !== 'object') return _idsIn(value, where, wanted);
  return _items(value, where, wanted)
    .map((item) => _idsIn(item, where, 'a list of integers only'))
    .join('');
}

/** An integer, or a string such as "4" or "4, 7". */
export function _idsIn(value: unknown, where: string, wanted: string): string {
  if (typeof value !== 'string') return `${_whole(value, where, wanted)},`;
  if (_NOT_ID.test(value)) throw new RangeError(_must(where, wanted, value));
  const list = value.replace(/[ \t\r\n]+/g, '');
  return list.endsWith(',') ? list : `${list},`;
}

/** Entities of one model. It needs at least one list. */
export interface _Entities {
  readonly Model: string;
  readonly Body?: string | Iterable<string>;
  readonly Face?: number | Iterable<number> | string;
  readonly Edge?: number | Iterable<number> | string;
  readonly Node?: number | Iterable<number> | string;
  readonly Vertex?: number | Iterable<number> | string;
  readonly Element?: number | Iterable<number> | string;
  readonly Group?: never;
}

export interface _Group {
  readonly Group: string | Iterable<string>;
  readonly Model?: never;
}

export type _Selection = _Entities | _Group | readonly (_Entities | _Group)[];

/** The default of a selection: the elements that the macro file has in its place. */
export const _AS_RECORDED: readonly never[] = [];

export const _KINDS = ['Body', 'Face', 'Edge', 'Node', 'Vertex', 'Element'];

/** The XML of a selection, or "" for one that was left out. */
export function _selection(value: unknown, where: string): string {
  const wanted = 'a selection, such as {"Model": "a.gda", "Face": [4, 7]} or {"Group": "Holes"}';
  if (value === _AS_RECORDED) return '';
  let data = value;
  try {
    if (typeof value === 'string') data = JSON.parse(value);
  } catch {
    throw new RangeError(_must(where, `${wanted}, in valid JSON`, value));
  }
  if (!Array.isArray(data)) return _entities(data, where, wanted);
  return _items(data, where, wanted)
    .map((item, index) => _entities(item, `${where}[${String(index)}]`, wanted))
    .join('');
}

export function _entities(value: unknown, where: string, wanted: string): string {
  if (typeof value !== 'object' || value === null || Symbol.iterator in value)
    throw new TypeError(_must(where, wanted, value));
  const given = new Map<string, unknown>(Object.entries(value).filter(([, item]) => item !== undefined));
  if (given.size === 1 && given.has('Group')) return _element('Group', given.get('Group'), where);
  const kinds = _KINDS.filter((kind) => given.has(kind));
  if (!given.has('Model') || kinds.length === 0 || given.size > kinds.length + 1) {
    const keys = [...given.keys()].map(_show).join(', ') || 'none';
    throw new RangeError(
      `${where} must have the key Model and one or more of ${_KINDS.join(', ')}, or Group alone; it has ${keys}`,
    );
  }
  return `<Entities>${['Model', ...kinds].map((tag) => _element(tag, given.get(tag), where)).join('')}</Entities>`;
}

export function _element(tag: string, value: unknown, where: string): string {
  const write = tag === 'Model' ? _text : tag === 'Body' || tag === 'Group' ? _names : _ids;
  return `<${tag}>${_content(write(value, `${where}["${tag}"]`))}</${tag}>`;
}

/** The recorded elements, unless a selection was given that differs from them. */
export function _orRecorded(selection: string, recorded: string): string {
  return selection === '' || selection === _withoutLayout(recorded) ? recorded : selection;
}

export function _withoutLayout(xml: string): string {
  return xml.replace(/>[ \t\r\n]+</g, '><');
}

/** A number times a constant, in the same unit. */
export function _scaled(value: unknown, where: string, factor: string, recorded: string): string {
  const text = _number(value, where, recorded);
  const written = _quantity(text);
  if (!written) {
    if (/^\$[A-Za-z_]\w*$/.test(text)) return `${text}*${factor}`;
    throw new RangeError(
      _must(where, 'a number or a plain $Name, because other values are tied to it', value),
    );
  }
  const product = (typeof value === 'string' ? written.number : Number(value)) * Number(factor);
  if (!Number.isFinite(product))
    throw new RangeError(_must(where, `small enough to multiply by ${factor}`, value));
  return _withUnit(_numeral(product), written.unit);
}

/** The last part of a path: part.stp of ./cad/part.stp. */
export function _basename(value: unknown, where: string): string {
  const path = _path(value, where);
  if (path.startsWith('$')) {
    throw new RangeError(_must(where, 'a path and not a $expression, because its file name is used', value));
  }
  const name = path.split('/').filter(Boolean).pop();
  if (name === undefined) throw new RangeError(_must(where, 'a path with a file name', value));
  return name;
}

/** A file's name without its extension, and without the version that Creo adds: plate of plate.prt.3. */
export function _stem(value: unknown, where: string): string {
  return _basename(value, where).replace(/(?!^)(?:\.[A-Za-z]\w*\.\d+|\.[^.]*)$/, '');
}

export function _lowerstem(value: unknown, where: string): string {
  return _stem(value, where).toLowerCase();
}

export function _content(text: string): string {
  return text.replace(/&/g, '&amp;').replace(/</g, '&lt;').replace(/>/g, '&gt;').replace(/\r/g, '&#13;');
}

export function _attribute(text: string, quote = '"'): string {
  // A parser would read a bare tab or line end in an attribute as a space.
  const escaped = _content(text).replace(/\t/g, '&#9;').replace(/\n/g, '&#10;');
  return quote === '"' ? escaped.replace(/"/g, '&quot;') : escaped.replace(/'/g, '&apos;');
}

export function _refuseUnknown(others: object, functionName: string, known: readonly string[]): void {
  const [name] = Object.keys(others);
  if (name === undefined) return;
  throw new TypeError(
    `${functionName}: there is no parameter ${_show(name)}; it takes ${known.join(', ') || 'none'}`,
  );
}

export function _expression(value: string, where: string, { startsValue = true }: _Position): string {
  if (startsValue) return _text(value, where);
  throw new RangeError(_must(where, 'free of a $expression, because other text comes before it', value));
}

export interface _Quantity {
  readonly number: number;
  readonly numeral: string;
  readonly unit: string;
}

export function _quantity(text: string): _Quantity | undefined {
  const [, numeral = '', unit = ''] = _QUANTITY.exec(text) ?? [];
  return numeral && Number.isFinite(Number(numeral)) ? { number: Number(numeral), numeral, unit } : undefined;
}

export function _given(
  value: unknown,
  where: string,
  wanted: string,
  { endsValue = true }: _Position,
): _Quantity {
  if (typeof value !== 'string') {
    const number = _finite(value, where, wanted);
    return { number, numeral: _numeral(number), unit: '' };
  }
  const given = _quantity(value);
  if (!given) throw new RangeError(_must(where, wanted, value));
  if (given.unit && !endsValue) {
    throw new RangeError(_must(where, 'free of a unit, because other text comes after it', value));
  }
  return given;
}

export function _withUnit(numeral: string, unit: string | undefined): string {
  return unit ? `${numeral} ${unit}` : numeral;
}

export function _finite(value: unknown, where: string, wanted: string): number {
  if (typeof value !== 'number' && typeof value !== 'bigint')
    throw new TypeError(_must(where, wanted, value));
  if (!Number.isFinite(Number(value))) throw new RangeError(_must(where, 'finite', value));
  return Number(value);
}

export function _whole(value: unknown, where: string, wanted: string): string {
  const number = _finite(value, where, wanted);
  if (!Number.isInteger(number)) throw new RangeError(_must(where, wanted, value));
  return String(typeof value === 'bigint' ? value : BigInt(number));
}

/** A numeral such as "+07" or "7.0" as plain digits, if it is whole. */
export function _digits(numeral: string): string | undefined {
  const digits = /^([+-]?\d+)(?:\.0*)?$/.exec(numeral)?.[1];
  return digits === undefined ? undefined : String(BigInt(digits));
}

/** Whole numbers in full, and others as C's %.15g. */
export function _numeral(number: number): string {
  if (Number.isSafeInteger(number)) return String(number);
  // JavaScript rounds an exact tie away from zero, where C rounds it to an even digit.
  const evenTie = /^(-?\d\.\d{13}[02468])50+(e.*)$/.exec(number.toExponential(100));
  const rounded = evenTie ? evenTie.slice(1).join('') : number.toExponential(14);
  const [mantissa = '', exponent = ''] = rounded.split('e');
  if (Number(exponent) >= -4 && Number(exponent) < 15) return String(Number(rounded));
  return `${mantissa.replace(/\.?0+$/, '')}e${exponent.charAt(0)}${exponent.slice(1).padStart(2, '0')}`;
}

/** Whether a text is like `"a","b"`, with or without a last comma. */
export function _isQuotedList(text: string): boolean {
  // One pattern for the whole list would overflow the stack on a long one.
  const item = /[ \t\r\n]*"[^"]*"[ \t\r\n]*(?:,[ \t\r\n]*|$)/y;
  while (item.test(text)) if (item.lastIndex === text.length) return true;
  return false;
}

export function _split(list: string): string[] {
  return list.replace(/,[ \t\r\n]*$/, '').split(',');
}

export function _items(value: unknown, where: string, wanted: string): unknown[] {
  if (typeof value !== 'object' || value === null || value instanceof String || !(Symbol.iterator in value)) {
    throw new TypeError(_must(where, wanted, value));
  }
  const items = Array.from(value as Iterable<unknown>);
  // SimLab seems to read an empty selection as "everything", so a search that found nothing must stop here.
  if (items.length === 0) throw new RangeError(`${where} must be ${wanted}, not an empty list`);
  return items;
}

export function _must(where: string, wanted: string, value: unknown): string {
  if (value === undefined) return `${where} is missing; it must be ${wanted}`;
  return `${where} must be ${wanted}, not ${_show(value)}`;
}

export function _show(value: unknown): string {
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'an array' : 'an object';
  if (typeof value !== 'string') return String(value);
  const characters = Array.from(value.slice(0, 200));
  return JSON.stringify(characters.length > 60 ? `${characters.slice(0, 60).join('')}...` : value);
}
