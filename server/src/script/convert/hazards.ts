/** What a script does away from its commands that could make converting them unsafe. */
import { spanOf, type Span } from '../../base/text';
import { MARKUP, Obstacle } from '../pieces';
import { calleeOf, importedNameOf, modulesNamedIn } from '../python/imports';
import { isImport } from '../python/tree';
import type { Script } from '../read';
import { isEscaping, namesGivingEscapedText } from './escaping';

export interface Hazards {
  /** Any text may be escaped by the time it is spliced, and would then be escaped twice. */
  readonly escapes: boolean;
  /** Where the script itself first escapes text, if it does. */
  readonly firstEscape: Span | undefined;
  /** The names of this script that scripts which escape text use, and may pass it to. */
  readonly namesGivenEscapedText: ReadonlySet<string>;
  /** Tags are kept in strings of their own, so a splice may hold some. */
  readonly hasLooseTags: boolean;
  /** The calls of `eval`, `locals` and their like, and the names that they may read. */
  readonly reflection: { readonly calls: readonly Span[]; readonly names: ReadonlySet<string> };
  /** The globals that other scripts may read. */
  readonly namesReadFromAfar: ReadonlySet<string>;
  /** A script that imports this one or is imported by it, and that holds escaped text. */
  readonly escapingNeighbour: () => string | undefined;
}

/** What one script shows by itself. It is all that is kept of a script that sends nothing. */
export interface ScriptFacts extends Pick<Hazards, 'firstEscape' | 'hasLooseTags' | 'reflection'> {
  readonly module: string;
  readonly imports: ReadonlySet<string>;
  /** The names that it may take from the modules that it imports. */
  readonly borrowedNames: ReadonlySet<string>;
  readonly namesGivingEscapedText: ReadonlySet<string>;
}

const REFLECTION = /^(?:eval|exec|globals|locals|vars)$/;

export function factsOf(script: Script, module: string): ScriptFacts {
  const { nodes, sends, variables } = script;
  const absorbed = new Set(sends.flatMap(({ trace }) => (trace instanceof Obstacle ? [] : trace.absorbed)));
  const others = nodes.filter((node) => !absorbed.has(node));
  const escaping = new Set(others.filter((node) => isEscaping(node, variables)));
  const strings = others.filter(({ type }) => type === 'string').map(({ text }) => text);
  const values = strings.filter((text) => !MARKUP.test(text));
  const reflective = others.filter((node) => REFLECTION.test(calleeOf(node, variables) ?? ''));
  const borrowed = [...variables.globals.values()].flatMap(({ name, bindings }) =>
    bindings.length === 0 ? [name] : bindings.flatMap((binding) => importedNameOf(binding)?.split('.') ?? []),
  );
  const attributes = nodes.filter(({ field }) => field === 'attribute').map(({ text }) => text);
  return {
    module,
    imports: new Set(nodes.filter(isImport).flatMap(modulesNamedIn)),
    borrowedNames: new Set([...borrowed, ...attributes]),
    firstEscape: [...escaping].map(spanOf)[0],
    namesGivingEscapedText: namesGivingEscapedText(script, escaping),
    hasLooseTags: values.length < strings.length,
    reflection: {
      calls: reflective.map(spanOf),
      names: new Set(reflective.length > 0 ? values.flatMap((text) => text.match(/\w+/g) ?? []) : []),
    },
  };
}

/** Scripts pass each other values, so a script's hazards depend on those that it imports or is imported by. */
export function hazardsAmong(all: readonly ScriptFacts[]): (facts: ScriptFacts) => Hazards {
  const modules = new Set(all.map(({ module }) => module));
  const byModule = (pairs: readonly (readonly [string, Iterable<string>])[]): Map<string, Set<string>> => {
    const merged = new Map([...modules].map((module) => [module, new Set<string>()]));
    for (const [module, names] of pairs)
      if (modules.has(module)) for (const name of names) merged.get(module)?.add(name);
    return merged;
  };
  const borrowedBy = (importers: readonly ScriptFacts[]): Map<string, Set<string>> =>
    byModule(
      importers.flatMap(({ imports, borrowedNames }) =>
        [...imports].map((module) => [module, borrowedNames] as const),
      ),
    );

  const giving = byModule(all.map((facts) => [facts.module, facts.namesGivingEscapedText]));
  const holdsEscapedText = ({ firstEscape, imports, borrowedNames }: ScriptFacts): boolean =>
    firstEscape !== undefined ||
    [...imports].some((module) => [...(giving.get(module) ?? [])].some((name) => borrowedNames.has(name)));
  const lent = borrowedBy(all);
  const escaping = all.filter(holdsEscapedText);
  const lentToEscaping = borrowedBy(escaping);
  const withTags = new Set(all.flatMap(({ hasLooseTags, module }) => (hasLooseTags ? module : [])));
  const holdsTags = ({ hasLooseTags, imports }: ScriptFacts): boolean =>
    hasLooseTags || [...imports].some((module) => withTags.has(module));
  const usedWithTags = new Set(all.filter(holdsTags).flatMap(({ imports }) => [...imports]));
  return (facts) => ({
    escapes: holdsEscapedText(facts),
    firstEscape: facts.firstEscape,
    namesGivenEscapedText: lentToEscaping.get(facts.module) ?? new Set(),
    hasLooseTags: holdsTags(facts) || usedWithTags.has(facts.module),
    reflection: facts.reflection,
    namesReadFromAfar: lent.get(facts.module) ?? new Set(),
    escapingNeighbour: () =>
      escaping.find(({ module, imports }) => imports.has(facts.module) || facts.imports.has(module))?.module,
  });
}
