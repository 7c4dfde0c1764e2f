/** The expressions that show by themselves what sort of value they give. */
import { isSum, operandsOf } from '../python/expressions';
import { calleeOf } from '../python/imports';
import { decodeString } from '../python/literals';
import { argumentsOf, childOf, isString, methodOf, operatorOf, type SyntaxNode } from '../python/tree';
import type { Variables } from '../python/variables';
import {
  BOOLEAN,
  EMPTY_LIST,
  EMPTY_TUPLE,
  FLOAT,
  INTEGER,
  ITERATOR,
  listOf,
  NONE,
  OBJECT,
  PATH,
  PLAIN_TEXT,
  sampleOfText,
  type Sample,
} from './samples';

const RESULTS: readonly (readonly [callee: RegExp, result: Sample | undefined])[] = [
  [/^(?:int|len)$/, INTEGER],
  [/^float$|^math\.|simlab\.getDoubleParameter$/, FLOAT],
  [/^(?:bool|any|all|isinstance)$|simlab\.is\w+$/, BOOLEAN],
  [/^(?:map|filter|zip|iter|reversed)$/, ITERATOR],
  [/^range$/, listOf(INTEGER)],
  [/^pathlib\./, PATH],
  [/^(?:datetime|uuid|fractions)\./, OBJECT],
  [/simlab\.get(?:EntityFromGroup|SelectedEntities|EntitiesFromSet|GeomEntitiesFromBody)$/, listOf(INTEGER)],
  [/simlab\.get(?:Bodies|Groups|Children|SelectedBodies|AllRoot)/, listOf(PLAIN_TEXT)],
];

/** Stands for whatever is spliced into a text. A digit fits into a name, a number and a list of ids alike. */
const SOMETHING = '1';

export function sampleGivenBy(node: SyntaxNode, variables: Variables): Sample | undefined {
  const { type, parent } = node;
  if (isString(node)) return sampleOfText(sketchOf(node));
  if (type === 'integer') return isEnumMember(node) ? OBJECT : INTEGER;
  // `folder / "a.stp"` joins paths.
  if (type === 'float' || (operatorOf(node) === '/' && !node.children.some(isString))) return FLOAT;
  if (/^(?:true|false|comparison_operator|not_operator)$/.test(type)) return BOOLEAN;
  if (type === 'generator_expression') return ITERATOR;
  // Elsewhere, None and [] are usually only what a variable starts with.
  if (type === 'none' && parent?.type.endsWith('default_parameter')) return NONE;
  if (/^(?:list|tuple)$/.test(type) && node.children.length === 0)
    return parent?.type === 'assignment' ? undefined : type === 'list' ? EMPTY_LIST : EMPTY_TUPLE;
  if (isSum(node) && !(parent && isSum(parent))) {
    const operands = operandsOf(node);
    return operands.some(isString) ? sampleOfText(operands.map(sketchOf).join('')) : undefined;
  }
  const method = methodOf(node);
  if (method?.name === 'join' && isString(method.receiver) && argumentsOf(node).length === 1)
    return sampleOfText(SOMETHING + sketchOf(method.receiver) + SOMETHING);
  const callee = calleeOf(node, variables);
  return callee === undefined ? undefined : RESULTS.find(([pattern]) => pattern.test(callee))?.[1];
}

function sketchOf(node: SyntaxNode): string {
  const parts = isString(node) ? decodeString(node) : undefined;
  return parts?.map((part) => (part.kind === 'fixed' ? part.text : SOMETHING)).join('') ?? SOMETHING;
}

function isEnumMember({ parent: assignment }: SyntaxNode): boolean {
  const owner = assignment?.parent?.parent?.parent;
  return /Enum\b/.test(childOf(owner, 'superclasses')?.text ?? '');
}
