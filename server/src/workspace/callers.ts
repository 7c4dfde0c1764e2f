/** Finds the scripts that pass a parameter to a macro's functions by its name. */
import { basename } from 'node:path';
import { isScriptName, stemOf } from '../base/file-names';
import { Lines } from '../base/lines';
import { findFiles } from '../disk/find';
import { readSource } from '../disk/source';
import { readHeader } from '../emit/header';
import { pythonModuleName } from '../emit/python';
import { PYTHON, TYPESCRIPT } from '../macro/identifiers';
import { argumentsOf, childOf, isString, type SyntaxNode } from '../script/python/tree';
import { pythonParser } from './scripts/parser';

export interface Caller {
  readonly path: string;
  /** Of the first place, from 1. */
  readonly line: number;
}

export interface PassedName {
  readonly macroPath: string;
  readonly macroName: string;
  readonly parameter: string;
}

const TYPESCRIPT_NAME = /\.[cm]?[jt]s$/i;

/** Searches these folders for the files that name the macro's wrapper. Generated files are passed over. */
export async function callersPassing(passed: PassedName, folders: readonly string[]): Promise<Caller[]> {
  const stem = stemOf(basename(passed.macroPath));
  const { files } = await findFiles(folders, (name) => isScriptName(name) || TYPESCRIPT_NAME.test(name));
  const callers: Caller[] = [];
  for (const path of files) {
    const text = (await readSource(path).catch(() => undefined))?.text ?? '';
    const isPython = isScriptName(path);
    if (!text.includes(isPython ? pythonModuleName(stem) : `${stem}.simlab`) || readHeader(text)) continue;
    const offset = isPython ? await offsetInPython(text, passed) : offsetInTypeScript(text, passed);
    if (offset !== undefined) callers.push({ path, line: new Lines(text).positionAt(offset).line + 1 });
  }
  return callers;
}

/** `size=2` in a call of either function, or in `partial(mesh, size=2)`. After `**`, any `"size"` or `dict(size=2)` counts. */
async function offsetInPython(
  text: string,
  { macroName, parameter }: PassedName,
): Promise<number | undefined> {
  const { nodes } = (await pythonParser())(text);
  const keyword = PYTHON.parameter(parameter, macroName);
  const functions = new Set([PYTHON.sender(macroName), PYTHON.builder(macroName)]);
  const namesFunction = (node: SyntaxNode | undefined): boolean =>
    functions.has((childOf(node, 'attribute') ?? node)?.text ?? '');
  for (const node of nodes) {
    const alias = childOf(node, 'alias') ?? (node.type === 'assignment' ? childOf(node, 'left') : undefined);
    if (alias && namesFunction(childOf(node, 'name') ?? childOf(node, 'right'))) functions.add(alias.text);
  }
  const calls = nodes.filter(({ type }) => type === 'call');
  const passed = calls
    .filter((call) => namesFunction(childOf(call, 'function')) || namesFunction(argumentsOf(call)[0]))
    .flatMap(argumentsOf);
  const isKeyword = (node: SyntaxNode): boolean =>
    node.type === 'keyword_argument' && childOf(node, 'name')?.text === keyword;
  const isKey = (node: SyntaxNode): boolean =>
    isString(node)
      ? node.text.slice(1, -1) === keyword
      : isKeyword(node) && childOf(node.parent?.parent, 'function')?.text === 'dict';
  const hasSplat = passed.some(({ type }) => type === 'dictionary_splat');
  return (passed.find(isKeyword) ?? (hasSplat ? nodes.find(isKey) : undefined))?.start;
}

/** By the text alone, since there is no parser for it here: `{ size: 2 }` or `{ size }`. */
function offsetInTypeScript(text: string, { macroName, parameter }: PassedName): number | undefined {
  if (!text.includes(TYPESCRIPT.sender(macroName))) return undefined;
  return new RegExp(String.raw`\b${TYPESCRIPT.parameter(parameter, macroName)}\s*[:,}]`).exec(text)?.index;
}
