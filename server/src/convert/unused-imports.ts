/** Removes the imports that only the converted commands used, such as `from hwx import simlab`. */
import { groupBy } from '../base/collections';
import { certain } from '../base/invariant';
import { isCovered } from '../base/sorted-spans';
import { replace, type Edit } from '../base/text';
import { calleeOf, importedNameOf } from '../script/python/imports';
import { lineStartAt, matchAt } from '../script/python/lines';
import { statementOf, type SyntaxNode } from '../script/python/tree';
import type { Variable } from '../script/python/variables';
import type { Script } from '../script/read';
import type { Surroundings } from './surroundings';

/** The imports whose work a generated function takes over. Any other import stays, since it may have an effect of its own. */
const REPLACED = /^(?:(?:hwx\.)?simlab(?:\.execute)?|(?:xml\.sax\.saxutils|html)\.escape)$/;
const REST_OF_LINE = /[ \t]*;?[ \t]*(?:\r\n?|\n)/y;

/** `edits` are the rest of the script's conversion, in document order. */
export function unusedImportEdits(
  script: Script,
  edits: readonly Edit[],
  { isExposed }: Surroundings,
): Edit[] {
  const { nodes, variables } = script;
  // The code that `exec` runs sees the script's imports.
  if (nodes.some((node) => calleeOf(node, variables) === 'exec')) return [];
  const imports = nodes.filter((node) => node.type === 'identifier' && isImportOfReplaced(node, script));
  const newCode = edits.map(({ text }) => text.replace(/^\s*#.*/gm, '')).join('\n');
  const isUnused = ({ name, bindings, reads }: Variable, own: readonly SyntaxNode[]): boolean =>
    own.length === bindings.length &&
    !own.some(isExposed) &&
    reads.length > 0 &&
    reads.every((read) => isCovered(edits, read)) &&
    !new RegExp(`(?<![\\w.])${name}\\b`).test(newCode);
  const unused = [...groupBy(imports, (name) => certain(variables.of(name), 'an imported name'))]
    .filter(([variable, own]) => isUnused(variable, own))
    .flatMap(([, own]) => own);
  return [...groupBy(unused, statementOf)].flatMap(([statement, names]) => removal(statement, names, script));
}

/** An import under `try` or `if` does not count, since the script may be asking whether SimLab is there. */
function isImportOfReplaced(name: SyntaxNode, { variables }: Script): boolean {
  if (variables.roleOf(name) !== 'binding' || !REPLACED.test(importedNameOf(name) ?? '')) return false;
  const { parent } = statementOf(name);
  return parent?.type === 'module' || parent?.parent?.type === 'function_definition';
}

/** An import that shares its line with a comment or a statement, or that spans several lines, is left alone. */
function removal(statement: SyntaxNode, names: readonly SyntaxNode[], { text }: Script): Edit[] {
  const items = statement.children.filter(({ field }) => field === 'name');
  const kept = items.filter((item) => !names.some(({ parent }) => parent === item));
  const start = lineStartAt(text, statement.start);
  const rest = matchAt(REST_OF_LINE, text, statement.end);
  if (rest === undefined || /[\r\n]/.test(statement.text) || text.slice(start, statement.start).trim())
    return [];
  if (kept.length === 0) return [replace({ start, end: statement.end + rest.length }, '')];
  const [first, last] = [certain(items[0], 'an imported name'), certain(items.at(-1), 'an imported name')];
  return [replace({ start: first.start, end: last.end }, kept.map((item) => item.text).join(', '))];
}
