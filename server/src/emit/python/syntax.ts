/** Python's literals and names. Whatever the text, it cannot end the literal that it is put in. */
import { isList, type ArgumentData } from '../../macro/selection-data';
import { definitionOf, type Literal, type ParameterType, type ArgumentKind } from '../../macro/types';
import { fillLines, indented, readableLiteral } from '../code';

export const STEP = '    ';

const ARGUMENT_KINDS: Record<ArgumentKind, { readonly annotation: string; readonly needs?: string }> = {
  number: { annotation: 'float' },
  integer: { annotation: 'int' },
  boolean: { annotation: 'bool' },
  path: { annotation: 'os.PathLike[str]', needs: 'os' },
  strings: { annotation: 'Iterable[str]', needs: 'Iterable' },
  integers: { annotation: 'Iterable[int]', needs: 'Iterable' },
  numbers: { annotation: 'Iterable[float]', needs: 'Iterable' },
  selection: { annotation: '_Selection', needs: '_Selection' },
  anything: { annotation: 'object' },
};

export function pythonLiteral(value: Literal): string {
  if (typeof value === 'string') return readableLiteral(value);
  if (typeof value === 'number') return String(value);
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  return `(${value.map(pythonLiteral).join(', ')}${value.length === 1 ? ',' : ''})`;
}

/** As a caller writes it: with lists, where a default must have tuples, and with a selection as a dict. */
export function pythonArgument(value: ArgumentData): string {
  if (typeof value !== 'object') return pythonLiteral(value);
  if (isList(value)) return `[${value.map(pythonArgument).join(', ')}]`;
  const entries = Object.entries(value).map(
    ([key, item]) => `${pythonLiteral(key)}: ${pythonArgument(item)}`,
  );
  return `{${entries.join(', ')}}`;
}

/** A literal for a constant, over several lines if it is a list. */
export function longLiteral(value: Literal): string {
  return typeof value === 'object'
    ? `(\n${fillLines(value.map(pythonLiteral), STEP)}\n)`
    : pythonLiteral(value);
}

export function annotationOf(type: ParameterType): string {
  if (type.name === 'choice') return `Literal[${type.options.map(pythonLiteral).join(', ')}]`;
  const annotations = definitionOf(type).argumentKinds.map((kind) => ARGUMENT_KINDS[kind].annotation);
  if (annotations.includes('object')) return 'object';
  return (definitionOf(type).prefersString ? ['str', ...annotations] : [...annotations, 'str']).join(' | ');
}

/** The imports and run-time declarations that `annotationOf` uses. */
export function importsOf(type: ParameterType): string[] {
  return type.name === 'choice'
    ? ['Literal']
    : definitionOf(type).argumentKinds.flatMap((kind) => ARGUMENT_KINDS[kind].needs ?? []);
}

/** Text for the inside of `"""`. It must not end in a quote. */
export function insideTripleQuotes(text: string): string {
  return text.replaceAll('\\', '\\\\').replaceAll('"""', '\\"\\"\\"');
}

export function docstring(lines: readonly string[], indent: string): string {
  const [first = '', ...rest] = insideTripleQuotes(lines.join('\n')).split('\n');
  if (rest.length === 0) return `${indent}"""${first}${first.endsWith('"') ? ' ' : ''}"""`;
  return [`${indent}"""${first}`, ...indented(rest, indent), `${indent}"""`].join('\n');
}

/** Python reads identifiers in NFKC, and 3.8 does not know the newer letters beyond U+FFFF. */
export function identifierFrom(text: string, replacement: string): string {
  const name = text
    .normalize('NFKC')
    .replace(/[^\p{L}\p{Nd}\p{Mn}\p{Mc}_]|\P{XID_Continue}|[^\0-\uFFFF]/gu, replacement);
  return /^[\p{XID_Start}_]/u.test(name) || name === '' ? name : `_${name}`;
}
