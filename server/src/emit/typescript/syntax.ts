/** TypeScript's literals. Whatever the text, it cannot end the literal or comment that it is put in. */
import { definitionOf, type Literal, type ParameterType, type ArgumentKind } from '../../macro/types';
import { fillLines, readableLiteral } from '../code';

export const STEP = '  ';

/** TypeScript has no path object that is not Node's or the DOM's. */
const ARGUMENT_KINDS: Record<ArgumentKind, string[]> = {
  number: ['number'],
  integer: ['number'],
  boolean: ['boolean'],
  path: [],
  strings: ['Iterable<string>'],
  integers: ['Iterable<number>'],
  numbers: ['Iterable<number>'],
  selection: ['_Selection'],
};

export function typescriptLiteral(value: Literal): string {
  if (typeof value === 'string') return readableLiteral(value);
  return typeof value === 'object' ? `[${value.map(typescriptLiteral).join(', ')}]` : String(value);
}

/** A literal for a constant, over several lines if it is a list. */
export function longLiteral(value: Literal): string {
  return typeof value === 'object'
    ? `[\n${fillLines(value.map(typescriptLiteral), STEP)}\n]`
    : typescriptLiteral(value);
}

export function annotationOf(type: ParameterType): string {
  if (type.name === 'choice') return type.options.map(typescriptLiteral).join(' | ');
  const annotations = definitionOf(type).argumentKinds.flatMap((kind) => ARGUMENT_KINDS[kind]);
  return (definitionOf(type).prefersString ? ['string', ...annotations] : [...annotations, 'string']).join(
    ' | ',
  );
}

export function insideBackticks(text: string): string {
  return text.replace(/[\\`]|\$(?=\{|$)/g, '\\$&');
}

export function docComment(text: string, indent: string): string {
  const lines = text.replaceAll('*/', '*\\/').split('\n');
  if (lines.length === 1) return `${indent}/** ${lines.join('')} */`;
  return [`${indent}/**`, ...lines.map((line) => `${indent} * ${line}`.trimEnd()), `${indent} */`].join('\n');
}
