/** The ways that a value can take through one script. Some may never be taken, but no real way is left out. */
import { groupBy, memoize } from '../../base/collections';
import { enclosing, nameOf } from '../python/expressions';
import { calleeOf, importedNameOf, qualifiedNameOf } from '../python/imports';
import { constantOf } from '../python/literals';
import { argumentsOf, childOf, descendantsOf, methodOf, type SyntaxNode } from '../python/tree';
import type { Variable, Variables } from '../python/variables';

/** Where a value can be. A string, such as `attribute xml`, is a place that scripts share, known by name alone. */
export type Point = SyntaxNode | Variable | string;

export type Passage =
  /** The value itself arrives, as in an assignment. */
  | 'same'
  /** It becomes an item of a new list. */
  | 'wrapped'
  /** It is put into a list or dictionary that exists, and that may have other names too. */
  | 'stored'
  /** One of its items arrives. */
  | 'unwrapped'
  /** Its `str` arrives. */
  | 'shown'
  /** Something is made from it. */
  | 'derived'
  /** It is looked at, and none of its text arrives, as in `len(x)`. */
  | 'examined';

export interface Edge {
  readonly from: Point;
  readonly to: Point;
  readonly passage: Passage;
}

export const TAKES_COMMAND = /^(?:hwx\.)?simlab\.(?:execute|measure|(?:compute|cleanup)MeshQualities)$/;
const GIVES_NO_TEXT = /^(?:len|int|float|round|bool|range|isinstance|print)$|^(?:hwx\.)?simlab\./;
const STORES = /^(?:append|appendleft|add|insert|put|setdefault|extend|update|write)$/;
const SEQUENCE = /^(?:list|tuple|set|expression_list|pattern_list|tuple_pattern|list_pattern)$/;
const MAKES_SOMETHING =
  /^(?:(?:binary|unary)_operator|.*string|interpolation|format_(?:specifier|expression)|dictionary|.*_splat|await)$/;

/** A read that can see more assignments than this gets one edge from the variable instead, which keeps the edges few. */
const MOST_BINDINGS = 16;

export const edgesOf = memoize((variables: Variables): readonly Edge[] => new EdgeFinder(variables).edges);

class EdgeFinder {
  readonly edges: Edge[] = [];
  private readonly methods: ReadonlyMap<string, readonly SyntaxNode[]>;

  constructor(private readonly variables: Variables) {
    const nodes = descendantsOf(variables.root);
    this.methods = groupBy(
      nodes.filter((node) => node.type === 'function_definition' && classOf(node)),
      definedNameOf,
    );
    for (const node of nodes) this.visit(node);
  }

  private add(from: Point | undefined, to: Point | undefined, passage: Passage = 'same'): void {
    if (from && to) this.edges.push({ from, to, passage });
  }

  private visit(node: SyntaxNode): void {
    const { type, children } = node;
    const child = (field: string): SyntaxNode | undefined => childOf(node, field);
    const addAll = (sources: readonly (SyntaxNode | undefined)[], passage: Passage): void => {
      for (const source of sources) this.add(source, node, passage);
    };
    if (type === 'identifier') this.name(node);
    else if (type === 'attribute') this.attribute(node);
    else if (type === 'subscript') this.subscript(node);
    else if (type === 'call') this.call(node);
    else if (type === 'function_definition') this.definition(node);
    else if (type === 'class_definition') this.classDefinition(node);
    else if (type === 'assignment') {
      this.assign(child('right'), child('left'), 'same');
      if (node.parent?.type === 'assignment') this.add(child('right'), node);
    } else if (type === 'augmented_assignment') this.assign(child('right'), child('left'), 'derived');
    else if (/^for_(?:statement|in_clause)$/.test(type)) this.loop(child('right'), child('left'));
    else if (type === 'as_pattern') this.assign(children[0], child('alias')?.children[0], 'derived');
    else if (/^(?:named_expression|.*default_parameter)$/.test(type)) {
      this.add(child('value'), child('name'));
      this.add(child('value'), node);
    } else if (type === 'return_statement') this.add(children[0], enclosing(node, 'function_definition'));
    else if (type === 'yield') this.add(children[0], enclosing(node, 'function_definition'), 'wrapped');
    else if (type === 'lambda') {
      addAll([child('body')], 'derived');
      for (const parameter of child('parameters')?.children ?? [])
        for (const source of [node, 'callback']) this.add(source, bindingOf(parameter), 'derived');
    } else if (type === 'pair') {
      addAll(children, 'derived');
      this.add(child('value'), keyOf(child('key')));
    } else if (type === 'keyword_argument') addAll([child('value')], 'same');
    else if (type === 'conditional_expression') addAll([children[0], children[2]], 'same');
    else if (/^(?:parenthesized_expression|boolean_operator)$/.test(type)) addAll(children, 'same');
    else if (type === 'comparison_operator') addAll(children, 'examined');
    else if (SEQUENCE.test(type)) addAll(children, 'wrapped');
    else if (/_comprehension$|^generator_expression$/.test(type)) addAll([child('body')], 'wrapped');
    else if (MAKES_SOMETHING.test(type)) addAll(children, 'derived');
  }

  private name(node: SyntaxNode): void {
    const variable = this.variables.of(node);
    if (!variable) return;
    const role = this.variables.roleOf(node);
    if (role !== 'read') this.binding(node, variable);
    if (role === 'binding') return;
    const reaching = this.variables.reaching(node);
    const passage = role === 'update' ? 'derived' : 'same';
    for (const source of reaching.length > MOST_BINDINGS ? [variable] : reaching)
      this.add(source, node, passage);
    // A name that the script never binds may come from `import *`.
    if (variable.bindings.length === 0) this.add(`global ${variable.name}`, node);
    if (mayBindFunction(reaching)) this.functionAsValue(node, this.calledNameOf(node));
  }

  private binding(node: SyntaxNode, variable: Variable): void {
    const { name, scope } = variable;
    this.add(node, variable);
    const imported = importedNameOf(node)?.split('.').at(-1);
    if (imported) this.add(`global ${imported}`, node);
    if (scope.type === 'class_definition') this.add(node, `attribute ${name}`);
    if (scope.type !== 'module') return;
    this.add(node, `global ${name}`);
    this.add(`assigned global ${name}`, node);
  }

  private attribute(node: SyntaxNode): void {
    const name = definedNameOf(node);
    const owner = childOf(node, 'object');
    if (node.field === 'left' && node.parent?.type === 'assignment') return;
    this.add(owner, node, 'derived');
    this.add(`attribute ${name}`, node);
    if (isCalled(node)) return;
    this.add('any attribute', node, 'derived');
    if (qualifiedNameOf(owner, this.variables)) this.add(`global ${name}`, node);
    this.functionAsValue(node, name);
  }

  private subscript(node: SyntaxNode): void {
    const index = childOf(node, 'subscript');
    this.add(childOf(node, 'value'), node, index?.type === 'slice' ? 'derived' : 'unwrapped');
    this.add(index, node, 'examined');
    this.add(keyOf(index), node);
  }

  /** The `f` of `map(f, names)`: it may be called with the other arguments, or later with anything. */
  private functionAsValue(node: SyntaxNode, name: string): void {
    if (isCalled(node) || node.field === 'object') return;
    this.add(`result ${name}`, node, 'derived');
    this.add('callback', `arguments ${name}`, 'derived');
    const list = node.parent?.type === 'keyword_argument' ? node.parent.parent : node.parent;
    if (list?.type === 'argument_list') this.add(list, `arguments ${name}`, 'derived');
  }

  /** In `for a, b in [(1, 2), (3, 4)]`, `a` gets only 1 and 3. */
  private loop(items: SyntaxNode | undefined, target: SyntaxNode | undefined): void {
    const isWrittenOut =
      items && SEQUENCE.test(items.type) && !items.children.some(({ type }) => type.includes('splat'));
    if (isWrittenOut && target?.type !== 'identifier')
      for (const item of items.children) this.assign(item, target, 'same');
    else this.assign(items, target, 'unwrapped');
  }

  private assign(source: SyntaxNode | undefined, target: SyntaxNode | undefined, passage: Passage): void {
    if (!source || !target) return;
    if (target.type === 'attribute') {
      const name = definedNameOf(target);
      this.add(source, `attribute ${name}`, passage);
      // The attribute may hold a function, and be called like a method.
      this.add(`rest of ${name}`, 'callback', 'derived');
      if (qualifiedNameOf(childOf(target, 'object'), this.variables))
        this.add(source, `assigned global ${name}`, passage);
    } else if (target.type === 'subscript') {
      this.add(source, childOf(target, 'value'), 'stored');
      this.add(source, keyOf(childOf(target, 'subscript')), passage);
    } else if (target.type === 'identifier') this.add(source, target, passage);
    else if (passage === 'same' && SEQUENCE.test(source.type) && pairUp(source, target))
      target.children.forEach((each, index) => {
        this.assign(source.children[index], each, 'same');
      });
    else for (const each of target.children) this.assign(source, each, 'unwrapped');
  }

  private call(node: SyntaxNode): void {
    const callee = calleeOf(node, this.variables) ?? '';
    const given = argumentsOf(node);
    if (TAKES_COMMAND.test(callee)) return;
    const target = childOf(node, 'function');
    const method = methodOf(node);
    const bindings = target ? this.variables.reaching(target) : [];
    const own = bindings.flatMap((binding) => definitionAt(binding) ?? []);
    const [only] = own;
    if (only?.type === 'function_definition' && bindings.length === 1) {
      this.passArguments(given, only);
      this.add(only, node);
      return;
    }

    const passage = passageThrough(callee);
    const name = method?.name ?? (target ? this.calledNameOf(target) : '');
    const isOwnMethod = method?.receiver.text === 'self' && this.methods.has(name);
    if (!isOwnMethod) for (const argument of given) this.add(argument, node, passage);
    if (passage === 'examined') return;
    this.add(target, node, 'derived');
    this.add(`result ${name}`, node);
    this.passArguments(given, name);
    const isUnknown = !method && callee === '' && own.length === 0;
    for (const argument of given) {
      // An argument may be a function that gets the others, as in `map(f, names)`. See `functionAsValue`.
      if (!isOwnMethod) this.add(argument, childOf(node, 'arguments'), 'derived');
      if (isUnknown) this.add(argument, 'callback', 'derived');
      if (method && STORES.test(name)) this.store(argument, method.receiver, name);
    }
    if (callee === 'setattr') this.add(given[2], 'any attribute', 'derived');
    if (name === 'get') this.add(keyOf(given[0]), node);
  }

  private store(argument: SyntaxNode, container: SyntaxNode, method: string): void {
    if (!/^(?:extend|update|write)$/.test(method)) {
      this.add(argument, container, 'stored');
      return;
    }
    // `extend` and its like store the argument's items. The call's argument list stands for those items on their way.
    this.add(argument, argument.parent, 'unwrapped');
    this.add(argument.parent, container, 'stored');
  }

  /** `callee` is a function of this script, or a name, which stands for every function of that name. */
  private passArguments(given: readonly SyntaxNode[], callee: SyntaxNode | string): void {
    const parameters = typeof callee === 'string' ? [] : parametersOf(callee);
    const name = typeof callee === 'string' ? callee : definedNameOf(callee);
    let isUnpacked = false;
    given.forEach((argument, index) => {
      const keyword = argument.type === 'keyword_argument' ? definedNameOf(argument) : undefined;
      isUnpacked ||= argument.type.endsWith('splat');
      const parameter = keyword ? parameters.find((each) => nameOf(each) === keyword) : parameters[index];
      if (isUnpacked && !keyword) this.add(argument, `arguments ${name}`, 'derived');
      else if (parameter && !isRest(parameter)) this.add(argument, parameter);
      else {
        this.add(argument, `argument ${keyword ?? index} of ${name}`);
        this.add(argument, `rest of ${name}`);
      }
    });
  }

  private definition(node: SyntaxNode): void {
    const owner = classOf(node);
    const name = definedNameOf(node);
    const all = parametersOf(node);
    const parameters = owner && /^(?:self|cls)$/.test(all[0]?.text ?? '') ? all.slice(1) : all;
    for (const called of owner && name === '__init__' ? [name, definedNameOf(owner)] : [name]) {
      parameters.forEach((parameter, index) => {
        this.add(`arguments ${called}`, parameter, 'derived');
        if (isRest(parameter)) this.add(`rest of ${called}`, parameter, 'derived');
        for (const place of [index, nameOf(parameter)]) this.add(`argument ${place} of ${called}`, parameter);
        // `Base.__init__(self, name)` passes `self` too.
        if (called === '__init__') this.add(`argument ${index + 1} of ${called}`, parameter, 'derived');
      });
    }
    this.add(node, `result ${name}`);
    if (node.parent?.type === 'decorated_definition') this.add(node, `attribute ${name}`);
  }

  /** Without an `__init__` of its own, a class hands its arguments to its bases, or to its fields. */
  private classDefinition(node: SyntaxNode): void {
    const statements = childOf(node, 'body')?.children ?? [];
    if (statements.some((statement) => childOf(statement, 'name')?.text === '__init__')) return;
    const bases = childOf(node, 'superclasses')?.children ?? [];
    const fields = statements.flatMap(({ children: [first] }) =>
      childOf(first, 'type') ? (childOf(first, 'left') ?? []) : [],
    );
    for (const to of [...bases.map((base) => `arguments ${this.calledNameOf(base)}`), ...fields])
      this.add(`rest of ${definedNameOf(node)}`, to, 'derived');
  }

  /** `rename` for `steps.rename`, and for `r` after `from steps import rename as r`. */
  private calledNameOf(node: SyntaxNode): string {
    const name = qualifiedNameOf(node, this.variables) ?? nameOf(childOf(node, 'attribute') ?? node);
    return name.slice(name.lastIndexOf('.') + 1);
  }
}

/** Memoized, because many reads can share one long list of bindings. */
const mayBindFunction = memoize((bindings: readonly SyntaxNode[]) =>
  bindings.some((binding) => definitionAt(binding) ?? importedNameOf(binding)),
);

function passageThrough(callee: string): Passage {
  if (GIVES_NO_TEXT.test(callee)) return 'examined';
  if (callee === 'str') return 'shown';
  return 'derived';
}

/** The name of a definition, a keyword argument or an attribute. */
function definedNameOf(node: SyntaxNode): string {
  return nameOf(childOf(node, 'name') ?? childOf(node, 'attribute') ?? node);
}

/** The function or class that a name is given to. */
function definitionAt({ parent, field }: SyntaxNode): SyntaxNode | undefined {
  return field === 'name' && parent?.type.endsWith('_definition') ? parent : undefined;
}

function classOf({ parent }: SyntaxNode): SyntaxNode | undefined {
  const block = parent?.type === 'decorated_definition' ? parent.parent : parent;
  return block?.parent?.type === 'class_definition' ? block.parent : undefined;
}

const parametersOf = memoize((definition: SyntaxNode) =>
  (childOf(definition, 'parameters')?.children ?? []).flatMap((parameter) => bindingOf(parameter) ?? []),
);

function bindingOf(parameter: SyntaxNode): SyntaxNode | undefined {
  const [first] = parameter.children;
  return parameter.type === 'identifier' ? parameter : first && bindingOf(first);
}

function isRest({ parent }: SyntaxNode): boolean {
  return parent?.type.endsWith('splat_pattern') ?? false;
}

function isCalled({ field }: SyntaxNode): boolean {
  return field === 'function';
}

function keyOf(index: SyntaxNode | undefined): string | undefined {
  const key = constantOf(index);
  return key && `key ${key}`;
}

function pairUp(values: SyntaxNode, targets: SyntaxNode): boolean {
  const isSpread = [...values.children, ...targets.children].some(({ type }) => type.includes('splat'));
  return !isSpread && values.children.length === targets.children.length;
}
