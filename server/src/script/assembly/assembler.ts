/** Puts a text together as Python would on one route through the script: a chosen branch of each `if`, and each loop once. */
import { memoize } from '../../base/collections';
import { encloses, type Span } from '../../base/text';
import { flowIn } from '../flow';
import { Obstacle, type Piece } from '../pieces';
import { branchesOf, isLeftEarly, type Branch, type Decisions } from '../python/branches';
import { isSum, operandsOf, templateOf } from '../python/expressions';
import { decodeString } from '../python/literals';
import {
  ancestorsOf,
  argumentsOf,
  childOf,
  isString,
  methodOf,
  withoutParentheses,
  type SyntaxNode,
} from '../python/tree';
import type { Variable } from '../python/variables';
import type { Script } from '../read';
import { unknownText } from '../unknown-text';
import { changesBehind, isTarget, type Change } from './changes';

/** Far beyond any real command. It stops names that double each other. */
const MOST_NAMES_FOLLOWED = 1000;

export class Assembler {
  /** Each `if` that the text depends on, with the branches that lead on to the place where it is used. */
  readonly forks = new Map<SyntaxNode, readonly Branch[]>();
  readonly literals: SyntaxNode[] = [];
  /** Whether a part that could not be followed may hold tags. */
  hasHiddenTags = false;
  private namesFollowed = 0;

  constructor(
    private readonly script: Script,
    /** At a fork that it does not decide, the first branch is taken. */
    private readonly route: Decisions,
    private readonly destination: Span,
  ) {}

  /** Throws an `Obstacle` where the text is built in too many steps. */
  text(expression: SyntaxNode): readonly Piece[] {
    const node = withoutParentheses(expression);
    if (isString(node)) return this.literal(node);
    if (isSum(node)) return operandsOf(node).flatMap((operand) => this.text(operand));
    const mayHoldMarkup = isTarget(node) || flowIn(this.script.variables).mayHoldMarkup(node);
    return (mayHoldMarkup ? this.markup(node) : undefined) ?? [this.unknown(node)];
  }

  private markup(node: SyntaxNode): readonly Piece[] | undefined {
    // A template's fields stay in the text. The check knows that they are filled later.
    const template = templateOf(node);
    if (template) return this.text(template);
    const side =
      node.type === 'conditional_expression' && this.choose(node, [node.children[0], node.children[2]]);
    if (side) return this.text(side);
    const method = methodOf(node);
    const [list] = argumentsOf(node);
    if (method?.name === 'join' && list && isString(method.receiver)) {
      const separator = this.literal(method.receiver);
      return this.items(list)?.flatMap((item, index) => (index > 0 ? [...separator, ...item] : item));
    }
    return this.changesOf(node)?.flatMap(({ value }) => this.text(value));
  }

  private items(expression: SyntaxNode): (readonly Piece[])[] | undefined {
    const node = withoutParentheses(expression);
    if (node.type === 'list' || node.type === 'tuple') return node.children.map((item) => this.text(item));
    const body = /^(?:list_comprehension|generator_expression)$/.test(node.type) && childOf(node, 'body');
    if (body) return [this.text(body)];
    // A function that is given the list may add to it.
    const variable = this.script.variables.of(node);
    if (variable && isHandedOver(variable)) return undefined;
    return this.changesOf(node)?.flatMap(({ kind, value }) =>
      kind === 'append' ? [this.text(value)] : (this.items(value) ?? [[this.unknown(value)]]),
    );
  }

  private literal(node: SyntaxNode): Piece[] {
    this.literals.push(...(node.type === 'string' ? [node] : node.children));
    return (decodeString(node) ?? [this.unknown(node)]).flatMap((part) => {
      if (part.kind === 'escape') return unknownText(part, false);
      if (part.kind !== 'field') return part;
      const [expression, format] = part.node.children;
      const isPlain = expression && !format && !isString(expression);
      return isPlain ? this.text(expression) : unknownText(part.node, part.node.text.includes('!r'));
    });
  }

  /** The last `=` on the route, and what is added after it. */
  private changesOf(name: SyntaxNode): Change[] | undefined {
    if (name.type !== 'identifier' && name.type !== 'attribute') return undefined;
    if (++this.namesFollowed > MOST_NAMES_FOLLOWED)
      throw new Obstacle(name, 'It is built in too many steps.');
    const changes: Change[] = [];
    for (const change of changesBehind(name, this.script)) {
      if (!this.isOnRoute(change.target)) continue;
      if (change.kind === 'other') return undefined;
      changes.push(change);
      if (change.kind === 'set') return changes.reverse();
    }
    return undefined;
  }

  private isOnRoute(statement: SyntaxNode): boolean {
    return ancestorsOf(statement)
      .reverse()
      .every((outer) => {
        if (outer.type === 'except_clause') return encloses(outer, this.destination);
        if (outer.type === 'case_clause' && outer.parent)
          return this.branchAt(outer.parent, outer.parent.children) === outer;
        if (outer.type !== 'if_statement') return true;
        const { blocks, hasElse } = branchesOf(outer);
        const branch = this.branchAt(outer, hasElse ? blocks : [...blocks, undefined]);
        return branch !== undefined && encloses(branch, statement);
      });
  }

  private branchAt(fork: SyntaxNode, branches: readonly Branch[]): Branch {
    return (
      branches.find((branch) => branch && encloses(branch, this.destination)) ??
      this.choose(
        fork,
        branches.filter((branch) => !branch || !isLeftEarly(branch)),
      )
    );
  }

  private choose(fork: SyntaxNode, branches: readonly Branch[]): Branch {
    this.forks.set(fork, branches);
    return this.route.has(fork) ? this.route.get(fork) : branches[0];
  }

  private unknown(node: SyntaxNode): Piece {
    this.hasHiddenTags ||= flowIn(this.script.variables).mayHoldMarkup(node);
    return unknownText(
      node,
      quotedTextsIn(this.script).has(node) || /^(?:repr|[\w.]*quoteattr)\(/.test(node.text),
    );
  }
}

/** Where the text of a literal such as `'"%s"'` may arrive. */
const quotedTextsIn = memoize(({ nodes, variables }: Script) =>
  flowIn(variables).reachedFrom(
    nodes.filter(({ type, text }) => type === 'string_content' && /^\\?["']/.test(text)),
  ),
);

const isHandedOver = memoize(({ reads }: Variable) =>
  reads.some(({ parent }) => {
    const call = parent?.type === 'argument_list' ? parent.parent : undefined;
    return parent?.type === 'keyword_argument' || (call !== undefined && methodOf(call)?.name !== 'join');
  }),
);
