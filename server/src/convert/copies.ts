/**
 * Finds where one script reads or copies another as a file, as a driver does that fills in a copy and plays it. A
 * converted script finds its library from its own folder, so such a copy loses it.
 */
import { flowIn } from '../script/flow';
import { calleeOf } from '../script/python/imports';
import { constantOf } from '../script/python/literals';
import { argumentsOf, childOf, methodOf, type SyntaxNode } from '../script/python/tree';
import type { Script } from '../script/read';

/** A script's file name, as in `mesh.py`, and the name of its folder. */
export interface ScriptName {
  readonly file: string;
  readonly folder: string;
}

export interface FileCopy {
  readonly call: SyntaxNode;
  readonly mayCopy: (name: ScriptName, isBeside: boolean) => boolean;
}

const OPENS = /^(?:(?:io|codecs|tokenize)\.)?open$/;
const COPIES = /^shutil\.(?:copy|copy2|copyfile|copytree|move)$/;
/** `"*.py"`, `"%s.py"`, `"{}.py"`, or the `".py"` that is added to a name. */
const ANY_SCRIPT = /^(?:[*?]+|%s|\{\w*\})?\.py$/;
/** The script's own folder, or the working folder, which is often the same. */
const OWN_FOLDER = /^(?:__file__$|[\w.]*cwd\(\)|(?:glob\.)?i?glob\(r?["']|[\w.]*Path\((?:["']\.["'])?\))/;

/** A quick test, before a script is parsed. */
export function mayCopyScripts(text: string): boolean {
  return /\.py["']|copytree/.test(text) && /open\(|read_(?:text|bytes)|shutil/.test(text);
}

export function fileCopiesIn(script: Script): FileCopy[] {
  if (!mayCopyScripts(script.text)) return [];
  // The filter may stand apart from the path, as in `if name.endswith(".py"): open(join(folder, name))`.
  const picksScripts = pathPartsIn(script.nodes).some((part) => ANY_SCRIPT.test(part));
  return script.nodes.flatMap((call) => {
    const path = pathReadBy(call, script);
    if (!path) return [];
    const sources = [...flowIn(script.variables).leadingTo([path])];
    const nodes = sources.filter((source) => typeof source === 'object' && 'type' in source);
    const parts = new Set(pathPartsIn(nodes));
    // In `glob(join(templates, "*.py"))`, nothing says that `templates` is the script's own folder.
    const takesAllBeside =
      parts.has('*.py') &&
      [...parts].every((part) => /^(?:\*\.py|\*\*|\.?)$/.test(part)) &&
      nodes.some(({ text }) => OWN_FOLDER.test(text));
    const isAnyScript = [...parts].some((part) => ANY_SCRIPT.test(part));
    const isWholeFolder = calleeOf(call, script.variables) === 'shutil.copytree';
    const namesOtherFile = !isWholeFolder && [...parts].some((part) => /\.(?!py$)\w+$/.test(part));
    const mayCopy: FileCopy['mayCopy'] = ({ file, folder }, isBeside) =>
      parts.has(file.toLowerCase()) ||
      (isAnyScript && parts.has(file.toLowerCase().replace(/\.py$/, ''))) ||
      (isBeside
        ? takesAllBeside
        : parts.has(folder.toLowerCase()) &&
          (isWholeFolder || (picksScripts && !namesOtherFile && !namesOneScript(parts))));
    return { call, mayCopy };
  });
}

/** The argument or the `Path` whose file a call reads or copies. */
function pathReadBy(call: SyntaxNode, { variables }: Script): SyntaxNode | undefined {
  if (call.type !== 'call') return undefined;
  const callee = calleeOf(call, variables) ?? '';
  const given = argumentsOf(call);
  const isForWriting = given.some((each) =>
    /^[wax][bt+]*$/.test(constantOf(childOf(each, 'value') ?? each) ?? ''),
  );
  if (COPIES.test(callee) || (OPENS.test(callee) && !isForWriting)) return given[0];
  const method = methodOf(call);
  return method && /^(?:read_text|read_bytes|open)$/.test(method.name) && !isForWriting
    ? method.receiver
    : undefined;
}

function namesOneScript(parts: ReadonlySet<string>): boolean {
  return [...parts].some((part) => part.endsWith('.py') && !ANY_SCRIPT.test(part));
}

/** `steps` and `mesh.py` for `"Steps/Mesh.py"`: Windows ignores letter case. */
function pathPartsIn(nodes: readonly SyntaxNode[]): string[] {
  return nodes.flatMap(({ type, text }) =>
    type === 'string_content' ? text.toLowerCase().split(/[\\/]+/) : [],
  );
}
