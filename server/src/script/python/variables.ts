/** Python's scopes: which variable a name stands for, and which assignments can reach a place that reads it. */
import { groupBy, memoize } from '../../base/collections';
import { countBefore, within } from '../../base/sorted-spans';
import { encloses } from '../../base/text';
import { branchesOf, isLeftEarly } from './branches';
import { nameOf } from './expressions';
import {
  ancestorsOf,
  childOf,
  expressionOf,
  isImport,
  statementOf,
  type SyntaxNode,
  type SyntaxTree,
} from './tree';

export interface Variable {
  readonly name: string;
  readonly scope: SyntaxNode;
  /** The names that give it a value, in document order. A builtin has none. */
  readonly bindings: readonly SyntaxNode[];
  readonly reads: readonly SyntaxNode[];
  /** Whether a call can rebind it, through `global` or `nonlocal`. */
  readonly isReboundElsewhere: boolean;
}

/** A statement that is only `name = value` or `name += value`. */
export interface Assignment {
  readonly statement: SyntaxNode;
  readonly target: SyntaxNode;
  readonly operator: string;
  readonly value: SyntaxNode;
}

interface OpenVariable extends Variable {
  readonly bindings: SyntaxNode[];
  readonly reads: SyntaxNode[];
  isReboundElsewhere: boolean;
}

/** An `update`, as in `x += 1`, both reads and binds. */
type Role = 'read' | 'binding' | 'update' | 'global' | 'nonlocal';

const COMPREHENSION = /_comprehension$|^generator_expression$/;
const DEFINITION = /^(?:function_definition|class_definition|lambda)$/;
const UNPACKING =
  /^(?:(?:pattern|expression)_list|(?:tuple|list|list_splat|dictionary_splat)_pattern|tuple|list)$/;
const LOOP = /^(?:for|while)_statement$/;

/** A read that can see more assignments than this counts as seeing all, which keeps a long script's time in proportion. */
const MOST_REACHING = 100;

export class Variables {
  readonly root: SyntaxNode;
  private readonly byScope = new Map<SyntaxNode, Map<string, OpenVariable>>();
  private readonly byName = new Map<SyntaxNode, OpenVariable>();
  private readonly scopes = new Map<SyntaxNode, SyntaxNode>();
  private readonly bindingsByName: ReadonlyMap<string, readonly SyntaxNode[]>;

  constructor({ root, nodes }: SyntaxTree) {
    this.root = root;
    for (const node of nodes) {
      const scope = this.findScope(node);
      if (scope !== root) this.scopes.set(node, scope);
    }
    const uses = nodes.flatMap((node) => {
      const role = node.type === 'identifier' ? roleOf(node) : undefined;
      return role ? [{ node, role, scope: this.scopeOf(node) }] : [];
    });
    for (const { node, role, scope } of uses) {
      if (role === 'global') this.namesIn(scope).set(nameOf(node), this.declare(root, nameOf(node)));
      else if (role === 'binding' || role === 'update') this.declare(scope, nameOf(node));
    }
    for (const { node, role, scope } of uses)
      if (role === 'nonlocal') this.namesIn(scope).delete(nameOf(node));
    for (const { node, role, scope } of uses) {
      const variable = this.resolve(scope, nameOf(node));
      this.byName.set(node, variable);
      if (role !== 'binding') variable.reads.push(node);
      if (role !== 'binding' && role !== 'update') continue;
      variable.bindings.push(node);
      if (scope !== variable.scope) variable.isReboundElsewhere = true;
    }
    const bound = uses.filter(({ role }) => role === 'binding' || role === 'update').map(({ node }) => node);
    this.bindingsByName = groupBy(bound, nameOf);
  }

  /** Undefined for an identifier that names no variable, such as an attribute. */
  of(name: SyntaxNode): Variable | undefined {
    return this.byName.get(name);
  }

  roleOf(name: SyntaxNode): Role | undefined {
    return roleOf(name);
  }

  isBinding(name: SyntaxNode): boolean {
    return /^(?:binding|update)$/.test(roleOf(name) ?? '');
  }

  get globals(): ReadonlyMap<string, Variable> {
    return this.namesIn(this.root);
  }

  /** The places where the script gives this name a meaning of its own, in any scope. */
  bindingsNamed(name: string): readonly SyntaxNode[] {
    return this.bindingsByName.get(name) ?? [];
  }

  /** The bindings whose value a read may see. It can name too many, but never too few. */
  readonly reaching = memoize((read: SyntaxNode): readonly SyntaxNode[] => {
    const variable = this.of(read);
    if (!variable) return [];
    const { bindings } = variable;
    // In `[f(x) for x in xs]` the read stands before its binding.
    const isInOrder = this.scopeOf(read) === variable.scope && !COMPREHENSION.test(variable.scope.type);
    if (variable.isReboundElsewhere || !isInOrder) return bindings;

    const found = new Set<SyntaxNode>();
    // The last statement before the read that binds the variable whatever happens.
    let barrier: SyntaxNode | undefined;
    for (let index = countBefore(bindings, read.start + 1) - 1; index >= 0; index--) {
      const binding = bindings[index] as SyntaxNode;
      if (barrier && !encloses(barrier, binding)) break;
      const statement = assignmentTo(binding)?.statement;
      if (statement && encloses(statement, read)) continue;
      const around = ancestorsOf(binding).find(({ parent }) => parent && encloses(parent, read));
      const isInOtherBranch = around?.parent?.type === 'if_statement' && around.field !== 'condition';
      if (isInOtherBranch && !encloses(childOf(around, 'condition') ?? read, binding)) continue;
      if (found.add(binding).size > MOST_REACHING) return bindings;
      if (!barrier && around && around.end <= read.start && alwaysBinds(around, bindings)) barrier = around;
    }
    const loop = ancestorsOf(read).findLast(
      (node) => LOOP.test(node.type) && !(barrier && encloses(node, barrier)),
    );
    if (loop) for (const binding of within(bindings, loop)) found.add(binding);
    return [...found];
  });

  /** The reads that may see the value that a binding gives or, for the `lines` of `lines.append(…)`, the same list. */
  readersOf(name: SyntaxNode): readonly SyntaxNode[] {
    const variable = this.of(name);
    const readers = variable && this.readersIn(variable);
    return readers?.get(name) ?? this.reaching(name).flatMap((binding) => readers?.get(binding) ?? []);
  }

  private readonly readersIn = memoize(
    (variable: Variable): ReadonlyMap<SyntaxNode, readonly SyntaxNode[]> => {
      const readers = new Map(variable.bindings.map((binding) => [binding, [] as SyntaxNode[]]));
      if (variable.reads.some((read) => this.reaching(read).length > MOST_REACHING))
        return new Map(variable.bindings.map((binding) => [binding, variable.reads]));
      for (const read of variable.reads)
        for (const seen of this.reaching(read)) readers.get(seen)?.push(read);
      return readers;
    },
  );

  private scopeOf(node: SyntaxNode): SyntaxNode {
    return this.scopes.get(node) ?? this.root;
  }

  /** Nodes are visited in document order, so the parent's scope is known already. */
  private findScope({ parent, field }: SyntaxNode): SyntaxNode {
    if (!parent) return this.root;
    const isInside = DEFINITION.test(parent.type)
      ? field === 'body' || field === 'parameters'
      : COMPREHENSION.test(parent.type);
    if (isInside) return parent;
    const scope = this.scopeOf(parent);
    // A comprehension's first iterable is evaluated outside it.
    if (parent.type === 'for_in_clause' && field === 'right' && scope.children[1] === parent)
      return this.scopeOf(scope);
    // Defaults and annotations are evaluated outside the function, and `:=` binds outside a comprehension.
    const isOutside =
      (parent.type.endsWith('parameter') && (field === 'value' || field === 'type')) ||
      (parent.type === 'named_expression' && field === 'name' && COMPREHENSION.test(scope.type));
    return isOutside ? this.scopeOf(scope) : scope;
  }

  private resolve(start: SyntaxNode, name: string): OpenVariable {
    for (let scope = start; scope !== this.root; scope = this.scopeOf(scope)) {
      const isVisible = scope === start || scope.type !== 'class_definition';
      const variable = isVisible ? this.byScope.get(scope)?.get(name) : undefined;
      if (variable) return variable;
    }
    return this.declare(this.root, name);
  }

  private declare(scope: SyntaxNode, name: string): OpenVariable {
    const names = this.namesIn(scope);
    const variable = names.get(name) ?? { name, scope, bindings: [], reads: [], isReboundElsewhere: false };
    names.set(name, variable);
    return variable;
  }

  private namesIn(scope: SyntaxNode): Map<string, OpenVariable> {
    const names = this.byScope.get(scope) ?? new Map<string, OpenVariable>();
    this.byScope.set(scope, names);
    return names;
  }
}

export function assignmentTo(target: SyntaxNode): Assignment | undefined {
  const { parent } = target;
  const statement = statementOf(target);
  const value = childOf(parent, 'right');
  if (!parent?.type.endsWith('assignment') || expressionOf(statement) !== parent) return undefined;
  if (target.field !== 'left' || !value || value.type === 'assignment') return undefined;
  return { statement, target, operator: childOf(parent, 'operator')?.text ?? '=', value };
}

/** Whether a statement assigns or imports one of `bindings`, or is an `if` that has one on every way through it. */
function alwaysBinds(statement: SyntaxNode, bindings: readonly SyntaxNode[]): boolean {
  if (statement.type !== 'if_statement')
    return within(bindings, statement).some(
      (name) => isImport(statement) || assignmentTo(name)?.statement === statement,
    );
  const { blocks, hasElse } = branchesOf(statement);
  const binds = (block: SyntaxNode): boolean => block.children.some((each) => alwaysBinds(each, bindings));
  return hasElse && blocks.every((block) => isLeftEarly(block) || binds(block));
}

function roleOf(node: SyntaxNode): Role | undefined {
  const { parent, field } = node;
  if (!parent || field === 'attribute') return undefined;
  if (UNPACKING.test(parent.type)) return roleOf(parent);
  switch (parent.type) {
    case 'assignment':
    case 'for_statement':
    case 'for_in_clause':
      return field === 'left' ? 'binding' : 'read';
    case 'augmented_assignment':
      return field === 'left' ? 'update' : 'read';
    case 'function_definition':
    case 'class_definition':
    case 'default_parameter':
    case 'typed_default_parameter':
    case 'named_expression':
      return field === 'name' ? 'binding' : 'read';
    case 'parameters':
    case 'lambda_parameters':
    case 'typed_parameter':
    case 'as_pattern_target':
    case 'aliased_import':
      return 'binding';
    case 'delete_statement':
      return 'update';
    case 'keyword_argument':
      return field === 'name' ? undefined : 'read';
    case 'global_statement':
      return 'global';
    case 'nonlocal_statement':
      return 'nonlocal';
    case 'dotted_name':
      return parent.children[0] === node ? roleOfDottedName(parent) : undefined;
    default:
      return 'read';
  }
}

/** The first word of `a.b` in an import, or in a pattern of `match`. */
function roleOfDottedName({ parent, field }: SyntaxNode): Role | undefined {
  if (!parent?.type.includes('import')) return 'update';
  return field === 'name' && parent.type !== 'aliased_import' ? 'binding' : undefined;
}
