/** What SimLab's queries and Python's own functions are known to return. */
import { constantOf } from '../../script/python/literals';
import type { SyntaxNode } from '../../script/python/tree';
import {
  INTEGERS,
  isEmptySequence,
  isNumeral,
  isSequence,
  itemsOf,
  LIST_OR_TUPLE,
  NAMES,
  NUMBERS,
  sequencesOf,
  STRINGS,
  unionOf,
  type Possible,
  type Sample,
} from '../../script/steps/samples';

const oneOf = (prefix: string, names: string): RegExp =>
  new RegExp(`^${prefix}(?:${names.trim().replace(/\s+/g, '|')})$`);
const queries = (names: string): RegExp => oneOf('(?:hwx\\.)?simlab\\.', names);

/** These give the same sort of result, whatever their arguments are. */
const RESULTS: readonly (readonly [callee: RegExp, results: readonly Sample[]])[] = [
  [
    queries('getEntityFromGroup getSelectedEntities getEntitiesFromSet getGeomEntitiesFromBody'),
    sequencesOf(INTEGERS, LIST_OR_TUPLE),
  ],
  [
    queries(`getAllRootModelNames getBodiesWithSubString getBodiesFromGroup getSelectedBodies
      getChildrenInAssembly getGroupsWithSubString createGroupsOfConnectedEntities`),
    sequencesOf(NAMES, LIST_OR_TUPLE),
  ],
  [
    queries('getNodePositionFromNodeID getVertexPositionFromVertexID getNormalFromFaceGroup'),
    LIST_OR_TUPLE.flatMap((sort) => [
      { sort, items: NUMBERS },
      { sort, items: [] },
    ]),
  ],
  [queries('getIntParameter getNextNodeID'), INTEGERS],
  [queries('getDoubleParameter'), NUMBERS],
  [queries('getStringParameter getModelName'), STRINGS],
  [oneOf('', 'int len math.floor math.ceil'), INTEGERS],
  [oneOf('math\\.', 'sqrt sin cos tan asin acos atan atan2 radians degrees hypot fabs log exp pow'), NUMBERS],
  [oneOf('', 'str repr'), STRINGS],
];

/** `callee` is the function's full name, such as `hwx.simlab.getModelName`. */
export function resultsOfCall(
  callee: string,
  given: readonly SyntaxNode[],
  possibleValuesOf: (node: SyntaxNode | undefined) => Possible,
): Possible {
  const [first, second] = given;
  switch (callee) {
    case 'float':
      // `float("inf")` is the usual way to write a number that no parameter takes.
      return constantOf(first) === undefined ? NUMBERS : undefined;
    case 'abs':
    case 'round':
    case 'min':
    case 'max': {
      const numbers = unionOf(given.map(possibleValuesOf));
      return numbers?.length && numbers.every(isNumeral) ? numbers : undefined;
    }
    case 'range':
      return sequencesOf(INTEGERS, ['range']).filter((each) => !(isEmptySequence(each) && hasSteps(given)));
    case 'list':
    case 'tuple':
    case 'sorted': {
      const sequences = second ? undefined : possibleValuesOf(first);
      const sort = callee === 'tuple' ? 'tuple' : 'list';
      if (!sequences?.every(isSequence)) return undefined;
      if (callee !== 'sorted') return sequences.map(({ items }) => ({ sort, items }));
      const items = itemsOf(sequences);
      return (
        items &&
        sequencesOf(items, [sort]).filter((each) => each.items.length > 0 || sequences.some(isEmptySequence))
      );
    }
    default:
      return RESULTS.find(([pattern]) => pattern.test(callee))?.[1];
  }
}

/** Whether the arguments of a `range` show that it is not empty, as those of `range(3, 6)` do. */
function hasSteps(given: readonly SyntaxNode[]): boolean {
  const numbers = given.map(({ text }) => (/^\d+$/.test(text) ? Number(text) : NaN));
  const [start = 0, stop = 0, step = 1] = numbers.length === 1 ? [0, ...numbers] : numbers;
  return start < stop && step > 0;
}
