/** Works out the text of an expression without running anything, for `check`, Import and Convert alike. */
import { memoize } from '../../base/collections';
import { flowIn } from '../flow';
import { fillFormat, fillPercent } from '../formats';
import { joinedText, Obstacle, orObstacle, spliceOfCode, type Piece } from '../pieces';
import { formatStringOf, isSum, operandsOf, quoted } from '../python/expressions';
import { constantOf, decodeString } from '../python/literals';
import {
  argumentsOf,
  childOf,
  isString,
  methodOf,
  withoutParentheses,
  type SyntaxNode,
} from '../python/tree';
import type { Variables } from '../python/variables';
import { Splices } from '../splices';
import { otherUseOfList, targetsOf, type Change } from './changes';
import { History } from './history';
import { cannotFollow, sequence, unknown, type TextTree } from './tree';

const XML_PUNCTUATION = /[<>"'&]/;

export const evaluatorFor = memoize((variables: Variables) => new Evaluator(variables));

class Evaluator {
  constructor(private readonly variables: Variables) {}

  /** An expression that gives a command, or tags of one. */
  text(expression: SyntaxNode): TextTree {
    const node = withoutParentheses(expression);
    if (isString(node)) return this.literal(node);
    if (isName(node)) return this.stringIn(node);
    if (isSum(node)) return sequence(operandsOf(node).map((operand) => this.operand(operand)));
    const [ifTrue, , ifFalse] = node.type === 'conditional_expression' ? node.children : [];
    if (ifTrue && ifFalse) {
      const options = new Map([ifTrue, ifFalse].map((side) => [side, this.operand(side)]));
      return { kind: 'alternatives', source: node, subject: node, options };
    }

    const [template, right, method] = [formatStringOf(node), childOf(node, 'right'), methodOf(node)];
    const given = argumentsOf(node);
    if (template) return this.formatted(this.text(template), right ?? given);
    if (method?.name === 'join' && given[0] && constantOf(method.receiver) !== undefined)
      return this.joined(method.receiver, given[0]);
    if (!method || !/^[lr]?strip$/.test(method.name) || given.length > 0) return unknown(node);
    // Space around a whole command changes nothing, but space around a part of one might.
    const isWhole = (pieces: Piece[]): boolean => /^\s*<[^]*\bUUID\b[^]*>\s*$/i.test(joinedText(pieces));
    return edited(this.text(method.receiver), (pieces) =>
      sequence(pieces, { doubt: isWhole(pieces) ? undefined : cannotFollow(node) }),
    );
  }

  private readonly stringIn = this.follower('string', ({ target, operator, value, terms }, before) => {
    if (operator === '%=') return this.formatted(before, value);
    if (!/^\+?=$/.test(operator)) return unknown(target, `${quoted(target)} is changed with ${operator}.`);
    return terms.length > 0
      ? sequence([before, ...terms.map((term) => this.operand(term))])
      : this.text(value);
  });

  /** Gives the value of a name, if each change of it does what `apply` says. */
  private follower(
    sort: 'string' | 'list',
    apply: (change: Change, before: TextTree) => TextTree,
  ): (name: SyntaxNode) => TextTree {
    const historyOf = memoize(
      (targets: readonly SyntaxNode[]) => new History(this.variables, targets, apply, sort === 'list'),
    );
    return (name) => {
      const targets = targetsOf(name, this.variables);
      return targets ? historyOf(targets).valueAt(name) : unknown(name);
    };
  }

  /** An operand of `+` or an item of a `join` is either more of the command's text, or a value to splice in. */
  private operand(expression: SyntaxNode): TextTree {
    const node = withoutParentheses(expression);
    // `'"%d"' % n` brings an attribute's quotes with it, whereas `"%.1f" % n` is only a value.
    if (isString(node) || isSum(node) || XML_PUNCTUATION.test(constantOf(formatStringOf(node)) ?? ''))
      return this.text(node);
    const splices = new Splices(this.variables);
    return this.value(splices.added(node), splices);
  }

  /**
   * A splice stays a splice, unless it brings XML that was written elsewhere, as in `f"<A>{entities}</A>"`. That XML is
   * then followed.
   */
  private value(piece: Piece, { unwrapped }: Splices): TextTree {
    const expression = piece.kind === 'splice' ? piece.expression : undefined;
    if (piece.kind === 'fixed' || !expression) return piece;
    const escapes = unwrapped.filter((call) => call === expression.parent?.parent);
    if (!flowIn(this.variables).mayHoldMarkup(expression))
      return sequence([piece], { spliced: [expression], absorbed: escapes });
    const text = piece.conversion === 'format' || escapes.length > 0 ? undefined : this.text(expression);
    if (text && text.kind !== 'unknown') return text;
    return unknown(expression, `${quoted(expression)} brings in tags or attributes.`);
  }

  private literal(node: SyntaxNode): TextTree {
    const parts = decodeString(node)?.map((part) => {
      if (part.kind === 'fixed') return part;
      if (part.kind === 'escape') return spliceOfCode(part, `"${part.source}"`);
      const splices = new Splices(this.variables);
      return this.value(splices.interpolated(part.node), splices);
    });
    return parts
      ? sequence(parts, { absorbed: node.type === 'string' ? [node] : node.children })
      : unknown(node, 'The XML is not an ordinary string.');
  }

  /** `values` is the right side of `%`, or the arguments of `.format`. Fields that cannot be filled stay in the text. */
  private formatted(template: TextTree, values: SyntaxNode | readonly SyntaxNode[]): TextTree {
    return edited(template, (pieces) => {
      const splices = new Splices(this.variables);
      const filled = orObstacle(() =>
        'type' in values ? fillPercent(pieces, values, splices) : fillFormat(pieces, values, splices),
      );
      if (filled instanceof Obstacle) return sequence(pieces, { doubt: filled });
      const parts = filled.pieces.map((piece) => this.value(piece, splices));
      return sequence(parts, { unused: filled.unused });
    });
  }

  /** Puts the separator before every item, and removes the first separator last, since an `if` may decide which item is first. */
  private joined(separator: SyntaxNode, list: SyntaxNode): TextTree {
    const gap = decodeString(separator)?.filter((part) => part.kind === 'fixed') ?? [];
    const item = (node: SyntaxNode): TextTree =>
      node.type === 'list_splat' ? unknown(node) : sequence([...gap, this.operand(node)]);
    const listIn = this.follower('list', ({ operator, value, terms }, before) => {
      if (terms.length > 0) return sequence([before, ...terms.map(operator === 'append' ? item : items)]);
      return operator === '=' ? items(value) : unknown(value);
    });
    const items = (expression: SyntaxNode): TextTree => {
      const node = withoutParentheses(expression);
      if (/^(?:list|tuple)$/.test(node.type)) return sequence(node.children.map(item));
      if (isSum(node)) return sequence(operandsOf(node).map(items));
      const body = /^(?:list_comprehension|generator_expression)$/.test(node.type) && childOf(node, 'body');
      if (body) return { kind: 'repeat', source: node, subject: node, turn: item(body) };
      if (!isName(node)) return unknown(node);
      const other = otherUseOfList(node, this.variables);
      const doubt = other && new Obstacle(other, `Other code may change the list ${quoted(node)}.`);
      return sequence([listIn(node)], { doubt, hidesTags: true });
    };
    return edited(items(list), (pieces) =>
      sequence(pieces.slice(pieces[0] === gap[0] ? gap.length : 0), { absorbed: [separator] }),
    );
  }
}

function edited(before: TextTree, edit: (pieces: Piece[]) => TextTree): TextTree {
  return { kind: 'edited', before, edit };
}

function isName({ type }: SyntaxNode): boolean {
  return type === 'identifier' || type === 'attribute';
}
