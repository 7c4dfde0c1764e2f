/** What the names of a script stand for, through its imports and their aliases. */
import { memoize } from '../../base/collections';
import { certain } from '../../base/invariant';
import { ancestorsOf, childOf, isImport, statementOf, type SyntaxNode } from './tree';
import { assignmentTo, type Variable, type Variables } from './variables';

/**
 * The full name of what an expression refers to: `hwx.simlab.execute` for `s.execute` after
 * `from hwx import simlab as s`, and for `run` after `run = s.execute`. A name that the script never binds stands for itself.
 */
export function qualifiedNameOf(node: SyntaxNode | undefined, variables: Variables): string | undefined {
  if (node?.type === 'attribute') {
    const owner = qualifiedNameOf(childOf(node, 'object'), variables);
    return owner && `${owner}.${certain(childOf(node, 'attribute'), 'the name of an attribute').text}`;
  }
  const variable = node && variables.of(node);
  if (!variable) return undefined;
  const [only, second] = variable.bindings;
  if (!only) return variable.name;
  const alias = second ? undefined : assignmentTo(only);
  // Only an earlier assignment is followed, so that `a = b` and `b = a` cannot lead in a circle.
  if (alias?.operator === '=' && alias.statement.end <= node.start)
    return qualifiedNameOf(alias.value, variables);
  return importOf(variable);
}

/** Recordings that are pasted together each import `simlab` again, so a variable can have thousands of bindings. */
const importOf = memoize(({ bindings }: Variable): string | undefined => {
  const [first, ...others] = bindings.filter((binding) => !isFallback(binding)).map(importedNameOf);
  return others.includes(undefined) ? undefined : first;
});

export function calleeOf(node: SyntaxNode, variables: Variables): string | undefined {
  return node.type === 'call' ? qualifiedNameOf(childOf(node, 'function'), variables) : undefined;
}

/** The full name of what a binding imports, if it is part of an import. */
export function importedNameOf(binding: SyntaxNode): string | undefined {
  const statement = statementOf(binding);
  if (!isImport(statement)) return undefined;
  const name = binding.field === 'alias' ? childOf(binding.parent, 'name')?.text : binding.text;
  return [childOf(statement, 'module_name')?.text, name].filter(Boolean).join('.');
}

/** Every word of an import that may be the name of a module. */
export function modulesNamedIn(statement: SyntaxNode): string[] {
  return statement.children.flatMap((child) => (childOf(child, 'name') ?? child).text.split('.'));
}

/** Such as `simlab = None` under `except ImportError`, which does not run where the import works. */
function isFallback(binding: SyntaxNode): boolean {
  const handler = ancestorsOf(binding).find((node) =>
    /^(?:except_clause|function_definition)$/.test(node.type),
  );
  return handler?.type === 'except_clause' && importedNameOf(binding) === undefined;
}
