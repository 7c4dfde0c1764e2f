/** How an argument becomes text: the checks that a plan is made of. */
import { memoize } from '../base/collections';
import { withLineFeeds } from '../base/text';
import { blankOpaque, decode, replaceOutsideOpaque, type Place } from '../xml/characters';
import { isPathPart, PATH_PARTS, type Derivation, type Mark, type Parameter, type PathPart } from './model';
import { definitionOf, literalOf, type Literal, type Setting, type TypeName } from './types';
import * as runtime from './runtime';
import { childrenSpanOf, defaultHolderOf } from './selections';

/** A call of a run-time helper, less its first two arguments: the value and the name for messages. */
export interface Check {
  readonly helper: `_${TypeName | 'scaled'}` | (typeof PATH_PARTS)[PathPart]['helper'];
  readonly settings: readonly Setting[];
  /** Holds only the entries that are false. */
  readonly position: runtime._Position;
}

const WHOLE_VALUE: runtime._Position = {};

export function checkOf({ type, default: recorded, marks }: Parameter): Check {
  const definition = definitionOf(type);
  const holds = {
    startsValue: marks.every((mark) => mark.start === mark.value.start),
    endsValue: marks.every((mark) => mark.end === mark.value.end),
  };
  const broken = (definition.position ?? []).filter((rule) => !holds[rule]);
  return {
    helper: `_${type.name}`,
    settings: definition.settings?.(recorded ?? '', type.options) ?? [],
    position: broken.length > 0 ? Object.fromEntries(broken.map((rule) => [rule, false])) : WHOLE_VALUE,
  };
}

/** Computes once for a parameter that has several marks. For the many that have one, a cache only costs memory. */
function perParameter<Result>(compute: (parameter: Parameter) => Result): (parameter: Parameter) => Result {
  const memoized = memoize(compute);
  return (parameter) => (parameter.marks.length > 1 ? memoized(parameter) : compute(parameter));
}

export function derivedCheckOf(parameter: Pick<Parameter, 'default'>, derivation: Derivation): Check {
  return isPathPart(derivation)
    ? { helper: PATH_PARTS[derivation].helper, settings: [], position: {} }
    : { helper: '_scaled', settings: [derivation.slice(1), parameter.default ?? ''], position: {} };
}

/** Each distinct one, in document order. */
export const derivationsOf = perParameter((parameter: Parameter): readonly Derivation[] => [
  ...new Set(parameter.marks.flatMap((mark) => mark.derivation ?? [])),
]);

/** Returns unescaped text, or throws `ArgumentRefused` where a generated function would throw. */
export function runCheck({ helper, settings, position }: Check, argument: unknown, where: string): string {
  const write = runtime[helper] as (value: unknown, where: string, ...rest: unknown[]) => string;
  return write(argument, where, ...settings, position);
}

export const defaultArgumentOf = perParameter(
  ({ type, default: recorded }: Parameter): Literal | undefined => {
    if (recorded === undefined) return undefined;
    return type.name === 'selection' ? runtime._AS_RECORDED : literalOf(type, recorded);
  },
);

/** What the check makes of the default. An argument that gives the same text is written as recorded. */
export const defaultTextOf = perParameter((parameter: Parameter): string | undefined => {
  const argument = defaultArgumentOf(parameter);
  return argument === undefined ? undefined : runCheck(checkOf(parameter), argument, parameter.name);
});

export function escapeFor(place: Place, text: string): string {
  return place === 'content' ? runtime._content(text) : runtime._attribute(text, place);
}

/**
 * The XML source that stands for a mark when no argument is given, or undefined if one is required. For a
 * selection that is the children, with the marks that they hold.
 */
export function recordedSourceOf(text: string, parameter: Parameter, mark: Mark): string | undefined {
  if (parameter.default === undefined) return undefined;
  if (parameter.type.name === 'selection') {
    const children = childrenSpanOf(defaultHolderOf(parameter, mark));
    return children && text.slice(children.start, children.end);
  }
  const { place } = mark.value;
  if (mark.derivation) {
    const check = derivedCheckOf(parameter, mark.derivation);
    return escapeFor(place, runCheck(check, defaultArgumentOf(parameter), parameter.name));
  }
  const span = mark.defaultSpan ?? parameter.declaration.defaultSpan;
  const source = text.slice(span?.start, span?.end);
  return mark.defaultSpan || meansTheSameIn(place, source, parameter.default)
    ? source
    : escapeFor(place, parameter.default);
}

function meansTheSameIn(place: Place, source: string, meaning: string): boolean {
  const isLegal =
    place === 'content'
      ? !blankOpaque(source).includes(']]>')
      : !source.includes('<') && !source.includes(place);
  return isLegal && decode(source, place) === meaning;
}

/** XML source as SimLab receives it: line ends as LF, and escaped braces as braces. */
export function asSent(source: string): string {
  const lines = withLineFeeds(source);
  if (!lines.includes('&#12')) return lines;
  return replaceOutsideOpaque(lines, /&#12[35];/g, (reference) => (reference === '&#123;' ? '{' : '}'));
}
