/** Finds where a script escapes XML text itself, and how far that text can travel between scripts. */
import { groupBy } from '../../base/collections';
import { REFERENCE } from '../../xml/characters';
import { MARKUP } from '../pieces';
import { calleeOf } from '../python/imports';
import { childOf, descendantsOf, methodOf, type SyntaxNode } from '../python/tree';
import type { Variables } from '../python/variables';
import type { Script } from '../read';

const ESCAPER = /escape|quoteattr/i;
const OTHER_ESCAPER = /^(?:re|glob|shlex)\./;

/** A call such as `escape(x)`, or a string such as `"&amp;"`. */
export function isEscaping(node: SyntaxNode, variables: Variables): boolean {
  if (node.type === 'string') return REFERENCE.test(node.text) && !MARKUP.test(node.text);
  if (node.type !== 'call') return false;
  const callee = calleeOf(node, variables) ?? '';
  const spelling = methodOf(node)?.name ?? childOf(node, 'function')?.text ?? '';
  return (ESCAPER.test(callee) || ESCAPER.test(spelling)) && !OTHER_ESCAPER.test(callee);
}

/** The functions and globals through which escaped text may leave a script. */
export function namesGivingEscapedText(
  { nodes, variables }: Script,
  escaping: ReadonlySet<SyntaxNode>,
): Set<string> {
  const names = new Set<string>();
  if (escaping.size === 0) return names;
  const givers = nodes.flatMap((node) => {
    const name = node.type === 'function_definition' ? childOf(node, 'name') : undefined;
    const target = node.type.endsWith('assignment') ? childOf(node, 'left') : undefined;
    if (name)
      return /\b(?:return|yield)\b/.test(node.text) ? [{ name: name.text, parts: descendantsOf(node) }] : [];
    return target && variables.globals.get(target.text)?.bindings.includes(target)
      ? [{ name: target.text, parts: descendantsOf(node) }]
      : [];
  });
  for (let known = -1; known < names.size;) {
    known = names.size;
    for (const { name, parts } of givers)
      if (parts.some((part) => escaping.has(part) || (part.type === 'identifier' && names.has(part.text))))
        names.add(name);
  }
  return names;
}

/** The functions and classes that an argument may reach, when another script uses these names of this one. */
export function definitionsReachedFrom(used: Iterable<string>, { nodes }: Script): SyntaxNode[] {
  const definitions = groupBy(
    nodes.filter(({ type }) => type.endsWith('_definition')),
    (definition) => childOf(definition, 'name')?.text,
  );
  const names = new Set(used);
  const reached: SyntaxNode[] = [];
  for (const name of names) {
    for (const definition of definitions.get(name) ?? []) {
      reached.push(definition);
      for (const { type, text } of descendantsOf(definition)) if (type === 'identifier') names.add(text);
    }
  }
  return reached;
}
