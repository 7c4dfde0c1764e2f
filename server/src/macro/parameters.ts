/** Joins a macro's marks into parameters, and reports those that do not add up. */
import { groupBy } from '../base/collections';
import { nearest } from '../base/nearest';
import { isOverLimit, problemAt, type Fix, type Problem } from '../base/problems';
import { replace, shorten } from '../base/text';
import { contentOf } from '../xml/tree';
import { ArgumentRefused, orRefusal } from './argument-refused';
import { defaultTextOf, recordedSourceOf } from './arguments';
import { repairOfDefault } from './default-repairs';
import { Scope } from './identifiers';
import {
  canDeclare,
  canTakeDeclaration,
  isDeclaration,
  precedesChildren,
  typeNeededFor,
  type Mark,
  type Parameter,
  type Value,
} from './model';
import {
  definitionOf,
  fits,
  inferType,
  namedType,
  typeLabel,
  type ParameterType,
  type TypeName,
} from './types';
import { childrenTextOf, misplacement } from './selections';
import { tagFilledBy, textOf } from './values';

type Declared = Pick<Parameter, 'type' | 'default'>;

export function readParameters(
  text: string,
  macroName: string,
  values: readonly Value[],
  problems: Problem[],
): Map<string, Parameter> {
  const allMarks: Mark[] = [];
  for (const value of values) if (value.marks.length > 0) for (const mark of value.marks) allMarks.push(mark);
  const marksByName = groupBy(allMarks, (mark) => mark.name);
  const parameters = new Map<string, Parameter>();
  const undeclared: Mark[] = [];
  const scope = Scope.ofParameters(macroName);
  for (const [name, marks] of marksByName) {
    const declaration = marks.find(isDeclaration);
    if (!declaration) {
      for (const mark of marks) undeclared.push(mark);
      continue;
    }
    const { type, default: recorded } = declaredBy(text, declaration);
    const parameter = { name, type, default: recorded, declaration, marks };
    parameters.set(name, parameter);
    if (isOverLimit(problems)) continue;
    const clash = scope.clashOf(name);
    if (clash) problems.push(problemAt(declaration.nameSpan, 'name-clash', `${clash} Rename one.`));
    scope.add(name);
    const problem = flawOf(text, parameter);
    if (problem) problems.push(problem);
  }
  for (const mark of undeclared) {
    if (!isOverLimit(problems)) problems.push(undeclaredName(mark, parameters));
  }
  return parameters;
}

/** The type that a declaration would have if it stated none. */
export function inferredTypeOf(mark: Mark, recorded: string): ParameterType {
  return namedType(inferType(recorded, tagFilledBy(mark, mark.value)));
}

function declaredBy(text: string, mark: Mark): Declared {
  if (mark.statedType?.name === 'selection' || (precedesChildren(mark) && !isDeclaration(mark)))
    return { type: namedType('selection'), default: childrenTextOf(text, mark.value.element) };
  const recorded = mark.defaultSpan && textOf(text, mark.value, mark.defaultSpan);
  return { type: mark.statedType ?? inferredTypeOf(mark, recorded ?? ''), default: recorded };
}

function flawOf(text: string, parameter: Parameter): Problem | undefined {
  const { type, declaration, marks } = parameter;
  for (const mark of marks) {
    const misplaced = misplacement(text, parameter, mark);
    if (misplaced) return misplaced;
  }
  if (type.name !== 'selection' && parameter.default !== undefined && !fits(type, parameter.default))
    return misfit(text, parameter, parameter.default);
  for (const mark of marks) {
    // A use of a selection that has children of its own repeats the default, so it must agree too.
    const repeatsDeclaration = mark !== declaration && (isDeclaration(mark) || precedesChildren(mark));
    if (repeatsDeclaration && !isSame(parameter, declaredBy(text, mark)))
      return conflict(text, parameter, mark);
    if (mark.derivation && type.name !== typeNeededFor(mark.derivation))
      return underivable(text, parameter, mark, typeNeededFor(mark.derivation));
  }
  if (type.name === 'selection') return undefined;
  const flaw = orRefusal(() => {
    // A default that fits can still be refused for where its marks stand, or for what they derive from it.
    if (parameter.default?.startsWith('$')) defaultTextOf(parameter);
    for (const mark of marks) {
      const problem = looseBracket(text, mark, recordedSourceOf(text, parameter, mark));
      if (problem) return problem;
    }
    return undefined;
  });
  return flaw instanceof ArgumentRefused
    ? problemAt(declaration, 'bad-default', `The default of ${flaw.message}.`)
    : flaw;
}

/** An argument that ends in "]]" would otherwise meet a ">" and make "]]>", which XML forbids. */
function looseBracket(text: string, mark: Mark, recorded = ''): Problem | undefined {
  if (mark.value.place !== 'content') return undefined;
  const bracket = /^\]?>/;
  const isFollowedByOne = bracket.test(text.slice(mark.end, mark.end + 2));
  const startsWithOne = mark.start > mark.value.start && bracket.test(recorded);
  if (!isFollowedByOne && !startsWithOne) return undefined;
  return problemAt(mark, 'bad-mark', 'Write &gt; for a ">" at the edge of a mark in an element\'s text.');
}

function conflict(text: string, parameter: Parameter, mark: Mark): Problem {
  const { name } = parameter;
  const message = `"${name}" is already declared as ${describe(parameter)}, but here as ${describe(declaredBy(text, mark))}. Write {{${name}}} ${precedesChildren(mark) ? 'without children ' : ''}to use it again, or choose another name.`;
  const declared = precedesChildren(mark) ? contentOf(mark.value.element) : mark;
  return problemAt(mark, 'conflicting-declarations', message, {
    title: `Use the first declaration of "${name}"`,
    edits: [replace(declared, `{{${name}}}`)],
  });
}

function isSame(a: Declared, b: Declared): boolean {
  return a.default === b.default && typeLabel(a.type) === typeLabel(b.type);
}

function describe({ type, default: recorded }: Declared): string {
  const label = shorten(typeLabel(type));
  return recorded === undefined ? `a required ${label}` : `${label} with the default "${shorten(recorded)}"`;
}

function misfit(text: string, { name, type, declaration }: Parameter, recorded: string): Problem {
  const { summary, advice } = definitionOf(type);
  const wanted = type.name === 'choice' ? `one of ${shorten(type.options.join(', '))}` : summary;
  const fix = repairOfDefault(text, declaration, type, recorded) ?? retypeToFit(declaration, type, recorded);
  const message = `The default ${quoted(recorded)} does not fit "${name}", which takes ${wanted}.${advice ? ` ${advice}` : ''}`;
  const span = recorded === '' ? declaration : (declaration.defaultSpan ?? declaration);
  return problemAt(span, 'bad-default', message, ...(fix ? [fix] : []));
}

/** A list of names brings its own quotes. */
function quoted(recorded: string): string {
  return recorded.includes('"') ? shorten(recorded) : `"${shorten(recorded)}"`;
}

/**
 * Another type changes what every argument sends: as text, a name loses its quotes and a number its unit. So it is
 * offered only for a default that is clearly of another type, and not for a damaged list or number.
 */
function retypeToFit(declaration: Mark, type: ParameterType, recorded: string): Fix | undefined {
  const inferred = inferredTypeOf(declaration, recorded);
  const isDamaged = inferred.name === 'text' && /^\s*[-+.\d]|[",]/.test(recorded);
  const mayRetype = type.name !== 'names' && type.name !== 'ids' && recorded.trim() !== '' && !isDamaged;
  return mayRetype && fits(inferred, recorded) ? retype(declaration, inferred.name) : undefined;
}

function underivable(
  text: string,
  { name, type, default: recorded, declaration }: Parameter,
  use: Mark,
  needed: TypeName,
): Problem {
  const code = needed === 'path' ? 'bad-part' : 'bad-scale';
  const rule = needed === 'path' ? 'Only a path has a name and a stem' : 'Only a number can be multiplied';
  const message = `${rule}, and "${name}" is of type ${typeLabel(type)}.`;
  if (type.name === 'selection') return problemAt(use, code, message);
  if (recorded === undefined || fits(namedType(needed), recorded))
    return problemAt(use, code, `${message} Declare it as ${name}:${needed}.`, retype(declaration, needed));
  // The type comes from the default, so a slip there, as in "4,5 mm", is the cause, and the use is sound.
  const repair = declaration.statedType
    ? undefined
    : repairOfDefault(text, declaration, namedType(needed), recorded);
  const isSlip = repair ?? (!declaration.statedType && type.name === 'text' && /^\s*[-+.\d]/.test(recorded));
  if (!isSlip) return problemAt(use, code, message);
  return problemAt(
    declaration.defaultSpan ?? declaration,
    code,
    `${quoted(recorded)} is not a number such as 4.5 mm, and {{${name}${use.derivation ?? ''}}} needs one.`,
    ...(repair ? [repair] : []),
  );
}

function retype({ nameSpan, defaultSpan, end }: Mark, type: TypeName): Fix {
  const stated = {
    start: nameSpan.end,
    end: defaultSpan ? defaultSpan.start - '='.length : end - '}}'.length,
  };
  return { title: `Change the type to ${type}`, edits: [replace(stated, `:${type}`)] };
}

function howToDeclare(mark: Mark): string {
  const { name, value } = mark;
  if (!canDeclare(value)) return 'Declare it outside this selection.';
  if (precedesChildren(mark)) return `To make these elements a parameter, write {{${name}:selection}}.`;
  return `Give it a default, {{${name}=…}}, or a type, {{${name}:text}}.`;
}

function undeclaredName(mark: Mark, parameters: ReadonlyMap<string, Parameter>): Problem {
  const { name } = mark;
  const [, path = '', part = ''] = /^(\w+?)_?(stem|name)$/.exec(name) ?? [];
  const isPart = parameters.get(path)?.type.name === 'path';
  const meant = isPart ? `${path}.${part}` : nearest(name, parameters.keys());
  const fixes: Fix[] = meant
    ? [{ title: `Change to "${meant}"`, edits: [replace(mark.nameSpan, meant)] }]
    : [];
  if (canTakeDeclaration(mark)) {
    const type = precedesChildren(mark) ? 'selection' : inferredTypeOf(mark, '').name;
    fixes.push({
      title: `Declare "${name}" as a ${type === 'selection' ? type : `required ${type}`}`,
      edits: [replace(mark, `{{${name}:${type}}}`)],
    });
  }
  const advice = meant ? `Did you mean "${meant}"?` : howToDeclare(mark);
  return problemAt(
    mark.nameSpan,
    'undeclared-name',
    `"${name}" is not declared in this macro. ${advice}`,
    ...fixes,
  );
}
