import type { Node, TreeCursor } from 'web-tree-sitter';
import type { Span } from '../../base/text';
import type { PythonParser, SyntaxNode, SyntaxTree } from './tree';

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
    // Python ends a line at a lone CR, and the grammar does not.
    const tree = parser.parse(text.replace(/\r(?!\n)/g, '\n'));
    if (!tree) throw new Error('The Python parser has no grammar.');
    const cursor = tree.walk();
    try {
      return { ...copy(text, cursor), error: firstError(tree.rootNode) };
    } finally {
      cursor.delete();
      tree.delete();
    }
  };
}

function copy(text: string, cursor: TreeCursor): Omit<SyntaxTree, 'error'> {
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
  const comments: Span[] = [];
  const open = cursor.gotoFirstChild() ? [root] : [];
  for (let parent = open.at(-1); parent; parent = open.at(-1)) {
    const type = cursor.nodeType;
    const field = cursor.currentFieldName ?? undefined;
    if (type === 'comment') {
      const end = cursor.endIndex;
      comments.push({ start: cursor.startIndex, end: text[end - 1] === '\r' ? end - 1 : end });
    } else if (field === 'operator' || (cursor.nodeIsNamed && type !== 'line_continuation')) {
      const { startIndex: start, endIndex: end } = cursor;
      const node: OpenNode = { type, text: text.slice(start, end), start, end, field, parent, children: [] };
      parent.children.push(node);
      nodes.push(node);
      if (type !== 'string_content' && cursor.gotoFirstChild()) {
        open.push(node);
        continue;
      }
    }
    while (open.length > 0 && !cursor.gotoNextSibling()) {
      cursor.gotoParent();
      open.pop();
    }
  }
  return { text, root, nodes, comments };
}

function firstError(root: Node): Span | undefined {
  let found: Node | undefined;
  let next = root.hasError ? root : undefined;
  while (next) {
    found = next;
    next = next.children.find((child) => child.hasError);
  }
  return found && { start: found.startIndex, end: found.startIndex };
}
