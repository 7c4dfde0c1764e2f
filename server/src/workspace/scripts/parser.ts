import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { PythonModule } from '../../convert/surroundings';
import type { Source } from '../../disk/source';
import { createPythonParser } from '../../script/python/parser';
import type { PythonParser } from '../../script/python/tree';
import { readScript, type Script } from '../../script/read';

export interface ScriptFile extends PythonModule {
  readonly source: Source;
}

let loading: Promise<PythonParser> | undefined;

/** Loads on first use, from the two WASM files that the build puts beside the bundle. */
export function pythonParser(): Promise<PythonParser> {
  const wasm = (name: string): Promise<Buffer> => readFile(join(__dirname, `${name}.wasm`));
  return (loading ??= Promise.all([wasm('web-tree-sitter'), wasm('tree-sitter-python')]).then(
    ([runtime, grammar]) => createPythonParser({ runtime, grammar }),
  ));
}

export async function parseScript(text: string): Promise<Script> {
  return readScript(await pythonParser(), text);
}
