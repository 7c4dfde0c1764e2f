import type { Node, TreeCursor } from 'web-tree-sitter';
import { simplify } from './simplify';
import type { PythonParser, SyntaxNode, SyntaxTree, Unreadable } from './tree';

export interface WasmFiles {
  readonly runtime: Uint8Array;
  readonly grammar: Uint8Array;
}

type OpenNode = SyntaxNode & { readonly children: SyntaxNode[] };

export async function createPythonParser({ runtime, grammar }: WasmFiles): Promise<PythonParser> {
  const { Language, Parser } = await import('web-tree-sitter');
  await Parser.init({ wasmBinary: runtime });
  const parser = new Parser().setLanguage(await Language.load(grammar));
  return (text) => {
    const { text: simplified, comments, error } = simplify(text);
    const tree = parser.parse(simplified);
    if (!tree) throw new Error('The Python parser has no grammar.');
    const cursor = tree.walk();
    try {
      return { ...copy(text, cursor), comments, error: error ?? firstError(tree.rootNode) };
    } finally {
      cursor.delete();
      tree.delete();
    }
  };
}

/** Walks the tree in document order, with a stack of the nodes whose children are still being copied. */
function copy(text: string, cursor: TreeCursor): Pick<SyntaxTree, 'text' | 'root' | 'nodes'> {
  const root: OpenNode = {
    type: 'module',
    text,
    start: 0,
    end: text.length,
    field: undefined,
    parent: undefined,
    children: [],
  };
  const nodes: SyntaxNode[] = [root];
  const open = cursor.gotoFirstChild() ? [root] : [];
  for (let parent = open.at(-1); parent; parent = open.at(-1)) {
    const type = cursor.nodeType;
    const field = cursor.currentFieldName ?? undefined;
    if (field === 'operator' || (cursor.nodeIsNamed && type !== 'line_continuation')) {
      const { startIndex: start, endIndex: end } = cursor;
      const node: OpenNode = { type, text: text.slice(start, end), start, end, field, parent, children: [] };
      parent.children.push(node);
      nodes.push(node);
      if (cursor.gotoFirstChild()) {
        open.push(node);
        continue;
      }
    }
    while (open.length > 0 && !cursor.gotoNextSibling()) {
      cursor.gotoParent();
      open.pop();
    }
  }
  return { text, root, nodes };
}

function firstError(root: Node): Unreadable | undefined {
  let found: Node | undefined;
  let next = root.hasError ? root : undefined;
  while (next) {
    found = next;
    next = next.children.find((child) => child.hasError);
  }
  return found && { start: found.startIndex, end: found.startIndex, mistake: undefined };
}
