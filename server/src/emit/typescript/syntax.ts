/** TypeScript's literals. Whatever the text, it cannot end the literal or comment that it is put in. */
import { isList, type ArgumentData } from '../../macro/selection-data';
import { definitionOf, type Literal, type ParameterType, type ArgumentKind } from '../../macro/types';
import { fillLines, readableLiteral } from '../code';

export const STEP = '  ';

/** TypeScript has no path object that is not Node's or the DOM's, and cannot show a value as Python does. */
const ARGUMENT_KINDS: Record<ArgumentKind, string[]> = {
  number: ['number'],
  integer: ['number'],
  boolean: ['boolean'],
  path: [],
  strings: ['Iterable<string>'],
  integers: ['Iterable<number>'],
  numbers: ['Iterable<number>'],
  selection: ['_Selection'],
  anything: [],
};

export function typescriptLiteral(value: ArgumentData): string {
  if (typeof value === 'string') return readableLiteral(value);
  if (typeof value !== 'object') return String(value);
  if (isList(value)) return `[${value.map(typescriptLiteral).join(', ')}]`;
  // The keys are SimLab's tags, which need no quotes.
  const members = Object.entries(value).map(([key, item]) => `${key}: ${typescriptLiteral(item)}`);
  return `{ ${members.join(', ')} }`;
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
