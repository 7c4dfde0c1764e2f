/** Finds the user's scripts that use a name which a wrapper loses. */
import { existsSync } from 'node:fs';
import { basename, dirname, parse, resolve } from 'node:path';
import { groupBy } from '../base/collections';
import { isScriptName } from '../base/file-names';
import { Lines } from '../base/lines';
import { findFiles } from '../disk/find';
import { readSource } from '../disk/source';
import { readHeader } from '../emit/header';
import { importedNameOf, modulesNamedIn, qualifiedNameOf } from '../script/python/imports';
import { argumentsOf, childOf, isImport, isString, type SyntaxNode } from '../script/python/tree';
import { Variables } from '../script/python/variables';
import type { Loss } from './lost-names';
import { pythonParser } from './scripts/parser';

/** A script's first use of one lost name. */
export interface Caller {
  readonly path: string;
  /** From 1. */
  readonly line: number;
  readonly column: number;
  readonly name: string;
}

interface Use {
  readonly name: string;
  readonly offset: number;
}

const TYPESCRIPT_NAME = /\.[cm]?[jt]s$/i;

/** Searches the wrappers' folders and `folders`. `shownText` gives the text of a file that is open in an editor. */
export async function findCallers(
  losses: readonly Loss[],
  folders: readonly string[] = [],
  shownText: (path: string) => string | undefined = () => undefined,
): Promise<Caller[]> {
  if (losses.length === 0) return [];
  const { files } = await findFiles(
    [...losses.map(({ wrapperPath }) => dirname(wrapperPath)), ...folders],
    (name) => isScriptName(name) || TYPESCRIPT_NAME.test(name),
  );
  const callers: Caller[] = [];
  for (const path of files) {
    const text = shownText(path) ?? (await readSource(path).catch(() => undefined))?.text ?? '';
    const uses: Use[] = [];
    for (const loss of losses) {
      const isPython = isScriptName(loss.wrapperPath);
      if (isPython !== isScriptName(path) || !text.includes(moduleOf(loss)) || readHeader(text)) continue;
      uses.push(...(isPython ? await usesInPython(path, text, loss) : usesInTypeScript(path, text, loss)));
    }
    uses.sort((a, b) => a.offset - b.offset);
    for (const [name, [first]] of groupBy(uses, (use) => use.name)) {
      const { line, character } = new Lines(text).positionAt(first?.offset ?? 0);
      callers.push({ path, line: line + 1, column: character + 1, name });
    }
  }
  return callers;
}

/** Like `hinge_simlab` or `hinge.simlab`. */
function moduleOf({ wrapperPath }: Loss): string {
  return parse(wrapperPath).name;
}

async function usesInPython(path: string, text: string, loss: Loss): Promise<Use[]> {
  // A script imports the module of that name in its own folder, if there is one, or will be after the move.
  const beside = resolve(dirname(path), basename(loss.wrapperPath));
  if (beside !== resolve(loss.wrapperPath) && (existsSync(beside) || beside === loss.departure?.newPath))
    return [];
  const module = moduleOf(loss);
  const tree = (await pythonParser())(text);
  const { nodes } = tree;
  const imports = nodes.filter((node) => isImport(node) && modulesNamedIn(node).includes(module));
  // A string names the module in `import_module("hinge_simlab")`.
  const mentions = imports.length > 0 ? imports : nodes.filter((node) => isText(node, module));
  if (loss.departure) return mentions.map(({ start }) => ({ name: module, offset: start }));
  if (mentions.length === 0) return [];

  const variables = new Variables(tree);
  const hasStar = imports.some(({ children }) => children.some(({ type }) => type === 'wildcard_import'));
  /** The wrapper's function that a node names, under whatever alias. */
  const functionOf = (node: SyntaxNode | undefined): string => {
    // No import tells what holds a module that was loaded by a call.
    if (imports.length === 0) return childOf(node, 'attribute')?.text ?? '';
    const imported = node?.type === 'identifier' ? importedNameOf(node) : undefined;
    const [name = '', owner] = (imported ?? qualifiedNameOf(node, variables) ?? '').split('.').reverse();
    return owner === module || (owner === undefined && hasStar) ? name : '';
  };
  return nodes.flatMap((node): Use[] => {
    if (node.type === 'call') {
      // The function is the first argument in `partial(mesh, size=2)`.
      const called = [childOf(node, 'function'), argumentsOf(node)[0]].map(functionOf);
      return called
        .flatMap((each) => loss.parameters.get(each) ?? [])
        .flatMap((name) => {
          const place = placeThatPasses(name, node, nodes);
          return place ? { name, offset: place.start } : [];
        });
    }
    const name = node.type === 'identifier' || node.type === 'attribute' ? functionOf(node) : '';
    return loss.functions.includes(name) ? [{ name, offset: node.start }] : [];
  });
}

/** `size=2` in the call. After `**`, any `"size"` or `dict(size=2)` in the script counts. */
function placeThatPasses(
  name: string,
  call: SyntaxNode,
  nodes: readonly SyntaxNode[],
): SyntaxNode | undefined {
  const isKeyword = (node: SyntaxNode): boolean =>
    node.type === 'keyword_argument' && childOf(node, 'name')?.text === name;
  const isKey = (node: SyntaxNode): boolean =>
    isText(node, name) || (isKeyword(node) && childOf(node.parent?.parent, 'function')?.text === 'dict');
  const passed = argumentsOf(call);
  const hasSplat = passed.some(({ type }) => type === 'dictionary_splat');
  return passed.find(isKeyword) ?? (hasSplat ? nodes.find(isKey) : undefined);
}

function isText(node: SyntaxNode, text: string): boolean {
  return isString(node) && node.text.slice(1, -1) === text;
}

/** By the text alone, since there is no parser for it here. A parameter is `{ size: 2 }` or `{ size }`. */
function usesInTypeScript(path: string, text: string, loss: Loss): Use[] {
  const module = moduleOf(loss);
  const imported = [...text.matchAll(/["']([^"'\r\n]*\.simlab)(?:\.[jt]s)?["']/g)].find(
    ([, specifier = '']) =>
      specifier.startsWith('.')
        ? resolve(dirname(path), specifier) === resolve(dirname(loss.wrapperPath), module)
        : basename(specifier) === module,
  );
  if (!imported) return [];
  if (loss.departure) return [{ name: module, offset: imported.index }];
  const useOf = (name: string, after = ''): Use[] => {
    const offset = text.search(new RegExp(String.raw`(?<![\w/])${name}\b${after}`));
    return offset < 0 ? [] : [{ name, offset }];
  };
  const parameters = [...loss.parameters].flatMap(([owner, names]) => (useOf(owner).length > 0 ? names : []));
  return [
    ...loss.functions.flatMap((name) => useOf(name)),
    ...parameters.flatMap((name) => useOf(name, String.raw`\s*[:,}]`)),
  ];
}
