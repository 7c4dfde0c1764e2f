/** The parameter types. The order of `inferType` and the meaning of each row are part of the file format. */
import { cached } from '../base/collections';
import { everyItem, hasMoreItemsThan, unitsOf } from './lists';
import * as runtime from './runtime';

/** A default as a caller would write it. */
export type Literal = string | number | boolean | readonly string[] | readonly number[];

/** A kind of argument that a type takes besides a string. Each target spells these in its own language. */
export type ArgumentKind =
  'number' | 'integer' | 'boolean' | 'path' | 'strings' | 'integers' | 'numbers' | 'selection' | 'anything';

/** A constant that a type passes to its run-time helper. */
export type Setting = string | readonly string[];

interface TypeDefinition {
  readonly summary: string;
  /** What a value of this type holds. A `string` is sent as it is given, so it can be a name inside a list. */
  readonly holds: 'string' | 'number' | 'flag' | 'list' | 'elements';
  readonly argumentKinds: readonly ArgumentKind[];
  /** What people who know Python or TypeScript write for it first. */
  readonly synonyms?: readonly string[];
  /** For a default that does not fit. */
  readonly advice?: string;
  /** Whether a string is the usual argument, and so comes first in an annotation. */
  readonly prefersString?: true;
  /** Which of the helper's rules depend on where the marks stand in their values. */
  readonly position?: readonly (keyof runtime._Position)[];
  /** The helper's arguments after the value and the parameter's name. `recorded` is empty if there is no default. */
  settings?(recorded: string, options: readonly string[]): Setting[];
  /** Undefined where the recorded text does not fit the type. */
  literal(recorded: string, options: readonly string[]): Literal | undefined;
}

/** Beyond this many items, a list's default stays one string, which loads far faster than a tuple. */
const LONGEST_LITERAL_LIST = 1000;

export const FLAG_WORDS = [
  ['on', 'off'],
  ['true', 'false'],
  ['yes', 'no'],
  ['1', '0'],
] as const;

const asText = (recorded: string): Literal => recorded;
const asSetting = (recorded: string): Setting[] => [recorded];

/** Each type is checked by the run-time helper of the same name, with "_" in front. */
export const TYPES = {
  text: {
    summary: 'a string',
    holds: 'string',
    synonyms: ['str', 'string'],
    argumentKinds: [],
    literal: asText,
  },
  names: {
    summary: 'a name, or a list of names',
    holds: 'list',
    advice: 'Write it like "a","b", with the last comma.',
    argumentKinds: ['strings'],
    prefersString: true,
    position: ['startsValue'],
    literal: orExpression(namesLiteral),
  },
  ids: {
    summary: 'an id, or a list of ids',
    holds: 'list',
    advice: 'Write it like 4,7, with the last comma.',
    argumentKinds: ['integer', 'integers'],
    position: ['startsValue'],
    literal: orExpression(idsLiteral),
  },
  value: {
    summary: 'a string or a number',
    holds: 'string',
    argumentKinds: ['number'],
    prefersString: true,
    literal: asText,
  },
  flag: {
    summary: 'true or false',
    holds: 'flag',
    synonyms: ['bool', 'boolean'],
    advice: 'Write ON, OFF, true, false, YES, NO, 1 or 0.',
    argumentKinds: ['boolean'],
    position: ['startsValue'],
    settings: (recorded): Setting[] => flagSpelling(recorded) ?? ['1', '0'],
    literal: orExpression((recorded) => {
      const spelling = flagSpelling(recorded);
      return spelling && spelling[0] === recorded;
    }),
  },
  number: {
    summary: 'a number',
    holds: 'number',
    synonyms: ['float'],
    argumentKinds: ['number'],
    position: ['startsValue', 'endsValue'],
    settings: asSetting,
    literal: orExpression(numberLiteral),
  },
  numbers: {
    summary: 'a list of numbers',
    holds: 'list',
    argumentKinds: ['numbers'],
    position: ['startsValue', 'endsValue'],
    settings: asSetting,
    literal: orExpression(numbersLiteral),
  },
  integer: {
    summary: 'a whole number',
    holds: 'number',
    synonyms: ['int'],
    argumentKinds: ['integer'],
    position: ['startsValue', 'endsValue'],
    settings: asSetting,
    literal: orExpression(integerLiteral),
  },
  path: {
    summary: 'the path of a file or folder',
    holds: 'string',
    argumentKinds: ['path'],
    prefersString: true,
    literal: asText,
  },
  printed: {
    summary: 'any value, written as str(x) writes it in Python',
    holds: 'string',
    argumentKinds: ['anything'],
    literal: asText,
  },
  formatted: {
    summary: 'any value, written as f"{x}" writes it in Python',
    holds: 'string',
    argumentKinds: ['anything'],
    literal: asText,
  },
  selection: {
    summary: 'entities of a model, a group, or a list of those',
    holds: 'elements',
    argumentKinds: ['selection'],
    // Its default is elements, so no text fits it.
    literal: (): undefined => undefined,
  },
  choice: {
    summary: 'one of the options',
    holds: 'string',
    argumentKinds: [],
    settings: (_recorded, options): Setting[] => [options],
    literal: (recorded, options): Literal | undefined => (options.includes(recorded) ? recorded : undefined),
  },
} as const satisfies Record<string, TypeDefinition>;

export type TypeName = keyof typeof TYPES;

export interface ParameterType {
  readonly name: TypeName;
  /** Only a choice has any. */
  readonly options: readonly string[];
}

/** The words that can follow ":" in a mark. A choice is written as its options. */
export const TYPE_WORDS = Object.keys(TYPES).filter((name) => name !== 'choice') as readonly TypeName[];

const namedTypes = new Map<TypeName, ParameterType>();

export function namedType(name: TypeName): ParameterType {
  return cached(namedTypes, name, () => ({ name, options: [] }));
}

export function definitionOf(type: ParameterType): TypeDefinition {
  return TYPES[type.name];
}

/** `number`, or `Tri3|Tri6`. */
export function typeLabel(type: ParameterType): string {
  return type.name === 'choice' ? type.options.join('|') : type.name;
}

export function literalOf(type: ParameterType, recorded: string): Literal | undefined {
  return definitionOf(type).literal(recorded, type.options);
}

export function fits(type: ParameterType, recorded: string): boolean {
  return literalOf(type, recorded) !== undefined;
}

/** What SimLab selects. The run-time stands alone and has its own list, which the compiler compares with this one. */
export const ENTITY_KINDS = {
  Body: { type: 'names', plural: 'bodies' },
  Face: { type: 'ids', plural: 'faces' },
  Edge: { type: 'ids', plural: 'edges' },
  Node: { type: 'ids', plural: 'nodes' },
  Vertex: { type: 'ids', plural: 'vertices' },
  Element: { type: 'ids', plural: 'elements' },
  Group: { type: 'names', plural: 'groups' },
} as const satisfies Record<Exclude<keyof runtime._Entities, 'Model'>, { type: TypeName; plural: string }>;

/** The elements whose text is a selection, and the type of that text. */
export const SELECTION_TYPES: ReadonlyMap<string, TypeName> = new Map<string, TypeName>([
  ['Model', 'text'],
  ...Object.entries(ENTITY_KINDS).map(([kind, { type }]) => [kind, type] as const),
]);

/** The type of a mark that states none. `tag` is that of the element whose whole text the mark is, if any. */
export function inferType(recorded: string, tag: string | undefined): TypeName {
  const selection = tag === undefined ? undefined : SELECTION_TYPES.get(tag);
  if (selection === 'text') return 'text';
  if (selection === 'names' || isNameList(recorded)) return 'names';
  if (selection === 'ids') return 'ids';
  if (recorded.trim() === '' || recorded.startsWith('$')) return 'value';
  if (/^(?:on|off|true|false|yes|no)$/i.test(recorded)) return 'flag';
  if (isUnpaddedQuantity(recorded)) return 'number';
  return everyItem(recorded, isUnpaddedQuantity) ? 'numbers' : 'text';
}

function isUnpaddedQuantity(text: string): boolean {
  const numeral = runtime._quantity(text)?.numeral;
  return numeral !== undefined && !/^[+-]?0\d/.test(numeral);
}

function isNameList(text: string): boolean {
  return text.trimEnd().endsWith(',') && runtime._isQuotedList(text);
}

function orExpression(
  literal: (recorded: string) => Literal | undefined,
): (recorded: string) => Literal | undefined {
  return (recorded) => (recorded.startsWith('$') ? recorded : literal(recorded));
}

function namesLiteral(recorded: string): Literal | undefined {
  if (recorded.trim() === '') return '';
  if (!isNameList(recorded)) return undefined;
  const names = recorded.split('"', 2 * LONGEST_LITERAL_LIST + 2).filter((_, index) => index % 2 === 1);
  if (names.includes('') || names.length > LONGEST_LITERAL_LIST) return recorded;
  const [only, second] = names;
  return only !== undefined && second === undefined && !only.startsWith('$') ? only : names;
}

function idsLiteral(recorded: string): Literal | undefined {
  if (recorded.trim() === '') return '';
  if (!recorded.trimEnd().endsWith(',') || runtime._NOT_ID.test(recorded)) return undefined;
  if (hasMoreItemsThan(recorded, LONGEST_LITERAL_LIST)) return recorded;
  const ids = runtime._split(recorded).map(Number);
  if (!ids.every(Number.isSafeInteger)) return recorded;
  return ids.length === 1 ? ids[0] : ids;
}

function numberLiteral(recorded: string): Literal | undefined {
  const { number, numeral = '' } = runtime._quantity(recorded) ?? {};
  // As a number, a very long whole one would show other digits than were recorded.
  return /^[+-]?\d+$/.test(numeral) && !Number.isSafeInteger(number) ? recorded : number;
}

function numbersLiteral(recorded: string): Literal | undefined {
  if (hasMoreItemsThan(recorded, LONGEST_LITERAL_LIST)) return unitsOf(recorded) && recorded;
  const numbers = runtime._split(recorded).map((item) => runtime._quantity(item)?.number);
  return numbers.every((number) => number !== undefined) ? numbers : undefined;
}

function integerLiteral(recorded: string): Literal | undefined {
  const digits = runtime._digits(runtime._quantity(recorded)?.numeral ?? '');
  if (digits === undefined) return undefined;
  return Number.isSafeInteger(Number(digits)) ? Number(digits) : recorded;
}

/** The words for true and for false, in the case of the recorded one. */
function flagSpelling(recorded: string): [on: string, off: string] | undefined {
  const lower = recorded.toLowerCase();
  const pair = FLAG_WORDS.find((words) => words.some((word) => word === lower));
  const spell = (word: string): string => {
    if (word === lower) return recorded;
    if (recorded === recorded.toUpperCase()) return word.toUpperCase();
    return /^[A-Z]/.test(recorded) ? word.charAt(0).toUpperCase() + word.slice(1) : word;
  };
  return pair && [spell(pair[0]), spell(pair[1])];
}
