/** What the code around a script's commands does with them, in that script and in those that work with it. */
import { cached, groupBy } from '../base/collections';
import { certain } from '../base/invariant';
import { within } from '../base/sorted-spans';
import { REFERENCE } from '../xml/characters';
import { Flow, flowIn } from '../script/flow';
import type { Edge, Point } from '../script/flow/edges';
import { MARKUP, Obstacle } from '../script/pieces';
import { nameOf } from '../script/python/expressions';
import { calleeOf, importedNameOf, modulesNamedIn } from '../script/python/imports';
import { ancestorsOf, childOf, isImport, methodOf, type SyntaxNode } from '../script/python/tree';
import type { Script } from '../script/read';
import { forwardingIn, type WrittenCommand } from '../script/written-commands';

export interface PythonModule {
  readonly script: Script;
  /** The name by which other scripts import it. */
  readonly module: string;
}

/** Where escaped text comes from. */
export interface Escape extends PythonModule {
  readonly node: SyntaxNode;
}

const ESCAPER = /escape|quoteattr/i;
const OTHER_ESCAPER = /^(?:re|glob|shlex)\./;
const REFLECTION = /^(?:eval|exec|globals|locals|vars)$/;
const ONLY_SHOWS = /^(?:print|\S*simlab\.\w+)\s*\(/;

/** Scripts that import each other, directly or not, share one flow of values. Others cannot affect each other. */
export function surroundingsAmong(all: readonly PythonModule[]): (script: Script) => Surroundings {
  const named = groupBy(all, ({ module }) => module);
  const importers = new Map<string, PythonModule[]>();
  for (const each of all)
    for (const name of modulesImportedBy(each.script))
      if (named.has(name)) cached(importers, name, () => []).push(each);

  const projects = new Map<Script, Project>();
  const linkedNames = new Set<string>();
  for (const first of all) {
    if (projects.has(first.script)) continue;
    const members = new Set([first]);
    for (const { module, script } of members) {
      for (const name of [module, ...modulesImportedBy(script)]) {
        if (linkedNames.has(name) || !importers.has(name)) continue;
        linkedNames.add(name);
        for (const linked of [named, importers]) for (const each of linked.get(name) ?? []) members.add(each);
      }
    }
    const project = new Project([...members]);
    for (const { script } of members) projects.set(script, project);
  }

  const modules = new Map(all.map(({ script, module }) => [script, module]));
  const shared = new Map<string, ReadonlySet<string>>();
  return (script) => {
    const sharedNames = cached(shared, certain(modules.get(script), 'the module of a script'), (module) => {
      return new Set((importers.get(module) ?? []).flatMap((each) => namesImportedBy(each.script)));
    });
    return new Surroundings(script, certain(projects.get(script), 'the project of a script'), sharedNames);
  };
}

export function modulesImportedBy({ nodes }: Script): Set<string> {
  return new Set(nodes.filter(isImport).flatMap(modulesNamedIn));
}

export class Surroundings {
  /** The calls of `eval`, `locals` and their like. */
  private readonly reflections: readonly SyntaxNode[];
  private readonly namesInStrings: ReadonlySet<string>;

  constructor(
    readonly script: Script,
    readonly project: Project,
    /** The names of this script's globals that the scripts which import it may read. */
    private readonly sharedNames: ReadonlySet<string>,
  ) {
    const { nodes, variables } = script;
    this.reflections = nodes.filter((node) => REFLECTION.test(calleeOf(node, variables) ?? ''));
    const strings = this.reflections.length > 0 ? nodes.filter(({ type }) => type === 'string') : [];
    // In XML, only a format's fields can name a variable, as in `"<A>{size}</A>".format(**locals())`.
    const wordsIn = ({ text }: SyntaxNode): string[] =>
      text.normalize('NFKC').match(MARKUP.test(text) ? /(?<=[{(])[\p{L}\d_]+/gu : /[\p{L}\d_]+/gu) ?? [];
    this.namesInStrings = new Set(strings.flatMap(wordsIn));
  }

  /** Whether code that we cannot follow may read or set this variable: another script, `eval` or `locals()`. */
  readonly isExposed = (name: SyntaxNode): boolean => {
    const variable = certain(this.script.variables.of(name), `the variable ${name.text}`);
    const { scope, isReboundElsewhere } = variable;
    if (isReboundElsewhere || scope.type === 'class_definition') return true;
    if (scope.type === 'module' && this.sharedNames.has(variable.name)) return true;
    return this.namesInStrings.has(variable.name) && within(this.reflections, scope).length > 0;
  };
}

/** Scripts that may pass values to each other. */
class Project {
  private knownFlow: Flow | undefined;
  private escaped: ReadonlyMap<Point, SyntaxNode> | undefined;
  private forwarding: ((call: SyntaxNode) => boolean) | undefined;
  private edited: ReadonlySet<Point> | undefined;

  constructor(private readonly members: readonly PythonModule[]) {}

  get flow(): Flow {
    const all = (): Script['variables'][] => this.members.map(({ script }) => script.variables);
    const [only, second] = this.members;
    return (this.knownFlow ??= only && !second ? flowIn(only.script.variables) : new Flow(all()));
  }

  /** A place that escapes text which can arrive in an expression. */
  escapeReaching(expression: SyntaxNode): Escape | undefined {
    this.escaped ??= this.flow.reachedFrom(
      this.members.flatMap(({ script }) => script.nodes.filter((node) => isEscaping(node, script))),
    );
    const node = this.escaped.get(expression);
    const root = node && ancestorsOf(node).at(-1);
    const owner = node && this.members.find(({ script }) => script.root === root);
    return node && { ...certain(owner, 'the script of a node'), node };
  }

  /** Whether a call only sends what other scripts of the project write, as a team's `run(xml)` does. */
  isForwarded({ call, trace }: WrittenCommand): boolean {
    if (!call || !(trace instanceof Obstacle)) return false;
    this.forwarding ??= forwardingIn(
      this.flow,
      this.members.map(({ script }) => script),
    );
    return this.forwarding(call);
  }

  /** Whether any code does more with this text than pass it on, print it or send it. */
  isWorkedOn(text: SyntaxNode): boolean {
    const works = ({ passage, to }: Edge): boolean =>
      passage !== 'same' &&
      !(passage === 'examined' && typeof to === 'object' && 'text' in to && ONLY_SHOWS.test(to.text));
    this.edited ??= this.flow.leadingTo(
      this.flow.edges.filter(works).map(({ from }) => from),
      ['same'],
    );
    return this.edited.has(text);
  }
}

/** A call such as `escape(x)`, or a string such as `"&amp;"`. */
function isEscaping(node: SyntaxNode, { variables }: Script): boolean {
  if (node.type === 'string') return REFERENCE.test(node.text) && !MARKUP.test(node.text);
  if (node.type !== 'call') return false;
  const names = [calleeOf(node, variables), methodOf(node)?.name ?? childOf(node, 'function')?.text];
  const isLike = (pattern: RegExp): boolean => names.some((name) => name !== undefined && pattern.test(name));
  return isLike(ESCAPER) && !isLike(OTHER_ESCAPER);
}

/** The names that a script may take from the modules that it imports. */
function namesImportedBy({ nodes, variables }: Script): string[] {
  const globals = [...variables.globals.values()].flatMap(({ name, bindings }) =>
    bindings.length === 0 ? [name] : bindings.flatMap((binding) => importedNameOf(binding)?.split('.') ?? []),
  );
  return [...globals, ...nodes.filter(({ field }) => field === 'attribute').map(nameOf)];
}
