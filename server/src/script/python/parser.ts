import type { Node as ParsedNode, TreeCursor } from 'web-tree-sitter';
import { isSum } from './expressions';
import { simplify } from './simplify';
import type { PythonParser, SyntaxNode, SyntaxTree, Unreadable } from './tree';

export interface WasmFiles {
  readonly runtime: Uint8Array;
  readonly grammar: Uint8Array;
}

const NO_CHILDREN: Node[] = [];

/** A script can have a million nodes, so each keeps its place in the text, and no copy of that text. */
class Node implements SyntaxNode {
  children = NO_CHILDREN;

  constructor(
    private readonly source: string,
    readonly type: string,
    readonly start: number,
    readonly end: number,
    readonly field: string | undefined,
    public parent: Node | undefined,
  ) {}

  get text(): string {
    return this.source.slice(this.start, this.end);
  }
}

export async function createPythonParser({ runtime, grammar }: WasmFiles): Promise<PythonParser> {
  const { Language, Parser } = await import('web-tree-sitter');
  await Parser.init({ wasmBinary: runtime });
  const parser = new Parser().setLanguage(await Language.load(grammar));
  return (text) => {
    const { text: simplified, comments, error } = simplify(text);
    const tree = parser.parse(error?.isTooLong ? '' : simplified);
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
  const root = new Node(text, 'module', 0, text.length, undefined, undefined);
  const nodes = [root];
  const open = cursor.gotoFirstChild() ? [{ parent: root, children: [] as Node[] }] : [];
  for (let top = open.at(-1); top; top = open.at(-1)) {
    const type = cursor.nodeType;
    const field = cursor.currentFieldName ?? undefined;
    if (field === 'operator' || (cursor.nodeIsNamed && type !== 'line_continuation')) {
      const node = new Node(text, type, cursor.startIndex, cursor.endIndex, field, top.parent);
      top.children.push(node);
      nodes.push(node);
      if (cursor.gotoFirstChild()) {
        open.push({ parent: node, children: [] });
        continue;
      }
    }
    while (top && !cursor.gotoNextSibling()) {
      // An array that has grown by `push` keeps spare room, and its copy does not.
      top.parent.children = top.children.slice();
      cursor.gotoParent();
      open.pop();
      top = open.at(-1);
    }
  }
  return { text, root, nodes: withFlatSums(nodes) };
}

/** The grammar nests `a + b + c` to the left. As one node with all the terms, a long chain is as shallow as a short one. */
function withFlatSums(nodes: readonly Node[]): Node[] {
  const inner = new Set<Node>();
  for (const sum of nodes) {
    if (inner.has(sum) || !isSum(sum)) continue;
    const reversed = sum.children.toReversed();
    for (let left = reversed.at(-1); left && isSum(left); left = reversed.at(-1)) {
      inner.add(left);
      reversed.splice(-1, 1, ...left.children.toReversed());
    }
    sum.children = reversed.toReversed();
    for (const child of sum.children) child.parent = sum;
  }
  return nodes.filter((node) => !inner.has(node));
}

function firstError(root: ParsedNode): Unreadable | undefined {
  let found: ParsedNode | undefined;
  let next = root.hasError ? root : undefined;
  while (next) {
    found = next;
    next = next.children.find((child) => child.hasError);
  }
  return found && { start: found.startIndex, end: found.startIndex, mistake: undefined };
}
