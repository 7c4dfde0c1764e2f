/** The lines with which a converted script imports its library. */
import { insert, lineEndOf, type Edit } from '../base/text';
import { importLines, searchLine } from '../emit/python/import-lines';
import { importedNameOf, modulesNamedIn } from '../script/python/imports';
import { lineStartAt, matchAt } from '../script/python/lines';
import { childOf, expressionOf, isImport, isString, type SyntaxNode } from '../script/python/tree';
import type { Script } from '../script/read';
import { spelledIn } from './calls';

export interface LibraryPlace {
  readonly module: string;
  /** The way from the script's folder to the library's, such as `['..', 'lib']`. */
  readonly folder: readonly string[];
}

export interface Preamble {
  /** What the script calls the library. */
  readonly name: string;
  /** Undefined if the script has these lines already. */
  readonly edit: Edit | undefined;
}

const REST_OF_LINE = /[ \t]*;?[ \t]*(?:#[^\r\n]*)?(?:\r\n?|\n)/y;

export function preambleFor(script: Script, { module, folder }: LibraryPlace): Preamble {
  const [os, sys] = [freeName(script, 'os', true), freeName(script, 'sys', true)];
  const present = importAfter(script, spelledIn(script, searchLine(os, sys, folder)), module);
  if (present !== undefined) return { name: present, edit: undefined };

  const last = leadingStatements(script, module).at(-1);
  const offset = last?.end ?? 0;
  // A later `from helper import *` could rebind `commands_simlab` to the helper's library. It skips names with `_`.
  const isExposed = script.nodes.some(({ type, start }) => type === 'wildcard_import' && start > offset);
  const wrapper = freeName(script, isExposed ? `_${module}` : module, false);
  const imported = Object.entries({ os, sys })
    .filter(([, alias]) => script.variables.globals.get(alias)?.bindings.some(({ end }) => end <= offset))
    .map(([name]) => name);
  const lines = importLines(module, { folder, aliases: { os, sys, wrapper }, imported }).map((line) =>
    // An escape such as `\u00e9` is valid in a string, and not in a name.
    line.includes('"') ? spelledIn(script, line) : line,
  );
  return { name: wrapper, edit: insertion(script, last, lines) };
}

/** `os`, or `os_2` if the script means something else by `os`. With `mayReuse`, its own `import os` is no obstacle. */
function freeName({ variables }: Script, module: string, mayReuse: boolean): string {
  const isFree = (name: string): boolean =>
    mayReuse
      ? (variables.globals.get(name)?.bindings ?? []).every((binding) => importedNameOf(binding) === module)
      : variables.bindingsNamed(name).length === 0 && !variables.globals.has(name);
  let name = module;
  for (let number = 2; !isFree(name); number++) name = `${module}_${number}`;
  return name;
}

/** The name under which an earlier conversion imported this library, however it has been formatted since. */
function importAfter(
  { root, variables, commands }: Script,
  search: string,
  module: string,
): string | undefined {
  const plain = (code: string): string => code.replace(/\s|,(?=\s*\))/g, '').replaceAll("'", '"');
  const index = root.children.findIndex(
    ({ text }) => text.includes('.path.insert') && plain(text) === plain(search),
  );
  const statement = index < 0 ? undefined : root.children.slice(index + 1, index + 3).find(isImport);
  const [imported] = statement?.type === 'import_statement' ? statement.children : [];
  const alias = childOf(imported, 'alias') ?? imported?.children[0];
  if (!alias || importedNameOf(alias) !== module || commands.some(({ node }) => node.start < alias.start))
    return undefined;
  const isHidden = variables.bindingsNamed(alias.text).some((binding) => binding !== alias);
  return isHidden ? undefined : alias.text;
}

/** The docstring and the imports at the top of the script. The library's import goes on a new line after them. */
function leadingStatements({ root, text }: Script, module: string): SyntaxNode[] {
  const isLeading = (statement: SyntaxNode): boolean =>
    isImport(statement)
      ? !modulesNamedIn(statement).includes(module)
      : isString(expressionOf(statement) ?? statement);
  const end = root.children.findIndex((statement) => !isLeading(statement));
  const run = root.children.slice(0, end);
  return run.slice(0, run.findLastIndex(({ end }) => matchAt(REST_OF_LINE, text, end) !== undefined) + 1);
}

function insertion({ root, text }: Script, after: SyntaxNode | undefined, lines: readonly string[]): Edit {
  const offset = after
    ? after.end + (matchAt(REST_OF_LINE, text, after.end)?.length ?? 0)
    : lineStartAt(text, root.children[0]?.start ?? 0);
  const isBeforeBlankLine = matchAt(/[ \t]*[\r\n]/y, text, offset) !== undefined;
  return insert(offset, [...lines, ...(isBeforeBlankLine ? [] : ['']), ''].join(lineEndOf(text)));
}
