/**
 * A script may change a command before sending it, as `.replace("FACES", ids)` changes `<Face>FACES</Face>`.
 * Text that is going to be replaced is no mistake.
 */
import { memoize } from '../base/collections';
import { flowIn } from './flow';
import { formatStringOf } from './python/expressions';
import { calleeOf } from './python/imports';
import { constantOf } from './python/literals';
import { argumentsOf, childOf, methodOf, operatorOf, type SyntaxNode } from './python/tree';
import type { Script } from './read';

export interface LaterEdits {
  /** The texts that calls of `.replace` are seen to take out. */
  readonly replaced: readonly string[];
  /** Whether other code may fill the command in too, in a way that cannot be seen. */
  readonly mayBeFilled: boolean;
  /** Whether the text is no command, but a regular expression that looks for commands. */
  readonly isPattern: boolean;
}

/** A place where text is changed or handed over, and what that does to a command that gets there. */
interface LaterEdit extends Partial<LaterEdits> {
  readonly input: SyntaxNode;
}

const FILLING_METHOD = /^(?:replace|format_map|(?:safe_)?substitute|render|translate|split|partition)$/;

export function laterEditsOf(texts: readonly SyntaxNode[], script: Script): LaterEdits {
  const reached = flowIn(script.variables).reachedFrom(texts);
  const edits = editsIn(script).filter(({ input }) => reached.has(input));
  return {
    replaced: edits.flatMap(({ replaced }) => replaced ?? []),
    mayBeFilled: edits.some(({ mayBeFilled }) => mayBeFilled),
    isPattern: edits.some(({ isPattern }) => isPattern),
  };
}

const editsIn = memoize((script: Script): LaterEdit[] =>
  script.nodes.flatMap((node) => editsAt(node, script)),
);

function editsAt(node: SyntaxNode, { variables }: Script): LaterEdit[] {
  const template = operatorOf(node) === '%=' ? childOf(node, 'left') : formatStringOf(node);
  if (template) return [{ input: template, mayBeFilled: true }];
  if (node.type !== 'call') return [];
  const [method, callee, given] = [methodOf(node), calleeOf(node, variables), argumentsOf(node)];
  const replaced = method?.name === 'replace' ? constantOf(given[0]) : undefined;
  if (method && replaced) return [{ input: method.receiver, replaced: [replaced] }];
  if (callee?.startsWith('re.'))
    return given.map((input, index) => ({ input, isPattern: index === 0, mayBeFilled: true }));
  if (method && FILLING_METHOD.test(method.name)) return [{ input: method.receiver, mayBeFilled: true }];

  // `helpers.send(xml, size)` may fill the command in, and `helpers.send(xml)` has nothing to fill it with.
  // The script's own functions need no such guess, since the flow goes into them.
  const target = childOf(node, 'function');
  const isOwn =
    target && variables.reaching(target).some(({ parent }) => parent?.type === 'function_definition');
  const mayFill = !isOwn && callee !== 'print' && (given.length > 1 || given[0]?.type.endsWith('splat'));
  return mayFill ? given.map((input) => ({ input, mayBeFilled: true })) : [];
}
