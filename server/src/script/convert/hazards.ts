/** What a script does away from its commands that could make converting them unsafe. */
import { REFERENCE } from '../../xml/characters';
import { MARKUP, Obstacle } from '../pieces';
import { calleeOf, importedNameOf, modulesNamedIn } from '../python/imports';
import { childOf, isImport, methodOf, type SyntaxNode } from '../python/tree';
import type { Script } from '../read';

export interface Hazards {
  /** Text may be escaped by the time it is spliced, and would then be escaped twice. */
  readonly escapes: boolean;
  /** Tags are kept in strings of their own, so a splice may hold some. */
  readonly hasLooseTags: boolean;
  /** Names that are read where no analysis of one script can see it. */
  readonly namesReadFromAfar: ReadonlySet<string>;
}

/** All that is kept of a script that sends nothing itself. */
export interface Habits extends Hazards {
  readonly module: string;
  readonly imports: ReadonlySet<string>;
  /** The names that it may take from the modules that it imports. */
  readonly borrowedNames: ReadonlySet<string>;
}

const ESCAPER = /escape|quoteattr/i;
const OTHER_ESCAPER = /^(?:re|glob|shlex)\./;
const REFLECTION = /^(?:eval|exec|globals|locals|vars)$/;

export function habitsOf({ nodes, sends, variables }: Script, module: string): Habits {
  const absorbed = new Set(sends.flatMap(({ trace }) => (trace instanceof Obstacle ? [] : trace.absorbed)));
  const others = (type: string): SyntaxNode[] =>
    nodes.filter((node) => node.type === type && !absorbed.has(node));
  const strings = others('string').map(({ text }) => text);
  const values = strings.filter((text) => !MARKUP.test(text));
  const callees = others('call').map(
    (call) => calleeOf(call, variables) ?? methodOf(call)?.name ?? childOf(call, 'function')?.text ?? '',
  );
  const isReflective = callees.some((callee) => REFLECTION.test(callee));
  const borrowed = [...variables.globals.values()].flatMap(({ name, bindings }) =>
    bindings.length === 0 ? [name] : bindings.flatMap((binding) => importedNameOf(binding)?.split('.') ?? []),
  );
  return {
    module,
    imports: new Set(nodes.filter(isImport).flatMap(modulesNamedIn)),
    escapes:
      values.some((text) => REFERENCE.test(text)) ||
      callees.some((callee) => ESCAPER.test(callee) && !OTHER_ESCAPER.test(callee)),
    hasLooseTags: values.length < strings.length,
    namesReadFromAfar: new Set(isReflective ? values.flatMap((text) => text.match(/\w+/g) ?? []) : []),
    borrowedNames: new Set([
      ...borrowed,
      ...nodes.filter(({ field }) => field === 'attribute').map(({ text }) => text),
    ]),
  };
}

/** Scripts pass each other values, so a script's hazards include those of the scripts that it is linked to. */
export function hazardsAmong(all: readonly Habits[]): (habits: Habits) => Hazards {
  const modules = new Set(all.map(({ module }) => module));
  const escaping = new Set(all.filter(({ escapes }) => escapes).map(({ module }) => module));
  const usedByEscaping = new Set(all.flatMap(({ escapes, imports }) => (escapes ? [...imports] : [])));
  const usedWithTags = new Set(
    all.flatMap(({ hasLooseTags, imports }) => (hasLooseTags ? [...imports] : [])),
  );
  const lent = new Map([...modules].map((module) => [module, new Set<string>()]));
  for (const { imports, borrowedNames } of all) {
    for (const names of [...imports].flatMap((module) => lent.get(module) ?? []))
      for (const name of borrowedNames) names.add(name);
  }
  return ({ module, imports, escapes, hasLooseTags, namesReadFromAfar }) => ({
    escapes: escapes || usedByEscaping.has(module) || [...imports].some((other) => escaping.has(other)),
    hasLooseTags: hasLooseTags || usedWithTags.has(module),
    namesReadFromAfar: new Set([...namesReadFromAfar, ...(lent.get(module) ?? [])]),
  });
}
