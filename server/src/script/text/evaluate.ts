/** Works out the text of an expression without running anything. Each way of building a string is known here, and only here. */
import { memoize } from '../../base/collections';
import { flowIn } from '../flow';
import { fillFormat, fillPercent } from '../formats';
import { joinedText, Obstacle, orObstacle, spliceOfCode, type Piece } from '../pieces';
import { isSum, operandsOf, quoted, formatStringOf } from '../python/expressions';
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
import { otherUseOfList, type Change } from './changes';
import { cannotFollow, History } from './history';
import { sequence, unknown, type TextTree } from './tree';

const XML_PUNCTUATION = /[<>"'&]/;

export const evaluatorFor = memoize((variables: Variables) => new Evaluator(variables));

class Evaluator {
  private readonly strings: History;

  constructor(private readonly variables: Variables) {
    this.strings = new History(variables, (change, before) => changed(change, this.applied(change, before)));
  }

  /** An expression that gives a command, or tags of one. */
  text(expression: SyntaxNode): TextTree {
    const node = withoutParentheses(expression);
    if (isString(node)) return this.literal(node);
    if (isName(node)) return sequence([this.strings.valueAt(node)], { followed: [node] });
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
    if (!method || !/^[lr]?strip$/.test(method.name) || given.length > 0) return cannotFollow(node);
    // Space around a whole command changes nothing, but space around a part of one might.
    const edit = (pieces: readonly Piece[]): TextTree =>
      sequence(
        pieces,
        /^\s*<[^]*\bUUID\b[^]*>\s*$/i.test(joinedText(pieces)) ? {} : { doubt: cannotFollow(node).doubt },
      );
    return { kind: 'edited', before: this.text(method.receiver), edit };
  }

  /** The text of a variable just after a statement has changed it. */
  textAfter(change: Change): TextTree {
    return changed(
      change,
      this.applied(change, change.read ? this.strings.valueAt(change.read) : sequence([])),
    );
  }

  private applied({ target, operator, value, terms }: Change, before: TextTree): TextTree {
    if (operator === '%=') return this.formatted(before, value);
    if (operator !== '=' && operator !== '+=')
      return unknown(target, `${quoted(target)} is changed with ${operator}.`);
    return terms.length > 0
      ? sequence([before, ...terms.map((term) => this.operand(term))])
      : this.text(value);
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

  /** A splice stays one, unless it is a part of the XML that was written elsewhere, as in `f"<A>{entities}</A>"`. */
  private value(piece: Piece, { unwrapped }: Splices): TextTree {
    const expression = piece.kind === 'splice' ? piece.expression : undefined;
    if (piece.kind === 'fixed' || !expression) return piece;
    const escapes = unwrapped.filter((call) => call === expression.parent?.parent);
    if (!flowIn(this.variables).mayHoldMarkup(expression))
      return sequence([piece], { spliced: [expression], absorbed: escapes });
    const hidden = unknown(expression, `${quoted(expression)} brings in tags or attributes.`);
    const text = piece.conversion === 'format' || escapes.length > 0 ? hidden : this.text(expression);
    const isUnknown = (text.kind === 'sequence' && text.followed ? text.parts[0] : text)?.kind === 'unknown';
    return isUnknown ? hidden : text;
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
    const edit = (pieces: readonly Piece[]): TextTree => {
      const splices = new Splices(this.variables);
      const filled = orObstacle(() =>
        'type' in values ? fillPercent(pieces, values, splices) : fillFormat(pieces, values, splices),
      );
      if (filled instanceof Obstacle)
        return sequence(pieces, { doubt: { span: filled.span, reason: filled.message } });
      const parts = filled.pieces.map((piece) => this.value(piece, splices));
      return sequence(parts, { unused: filled.unused });
    };
    return { kind: 'edited', before: template, edit };
  }

  /** Each item gets the separator before it. Which item is the first, and loses it again, may depend on an `if`. */
  private joined(separator: SyntaxNode, list: SyntaxNode): TextTree {
    const gap = decodeString(separator)?.filter((part) => part.kind === 'fixed') ?? [];
    const item = (node: SyntaxNode): TextTree => sequence([...gap, this.operand(node)]);
    const lists = new History(
      this.variables,
      (change, before) => {
        const { operator, value, terms } = change;
        if (terms.length === 0) return changed(change, operator === '=' ? items(value) : cannotFollow(value));
        return changed(change, sequence([before, ...terms.map(operator === 'append' ? item : items)]));
      },
      true,
    );
    const items = (expression: SyntaxNode): TextTree => {
      const node = withoutParentheses(expression);
      if (/^(?:list|tuple)$/.test(node.type))
        return sequence(
          node.children.map((each) => (each.type === 'list_splat' ? cannotFollow : item)(each)),
        );
      if (isSum(node)) return sequence(operandsOf(node).map(items));
      const body = /^(?:list_comprehension|generator_expression)$/.test(node.type) && childOf(node, 'body');
      if (body) return { kind: 'repeat', source: node, subject: node, turn: item(body) };
      if (!isName(node)) return cannotFollow(node);
      const other = otherUseOfList(node, this.variables);
      const reason = `Other code may change the list ${quoted(node)}, so its XML can vary.`;
      const doubt = other && { doubt: { span: other, reason, hidesTags: true } };
      return sequence([lists.valueAt(node)], { followed: [node], ...doubt });
    };
    const edit = (pieces: readonly Piece[]): TextTree =>
      sequence(pieces.slice(pieces[0] === gap[0] ? gap.length : 0), { absorbed: [separator] });
    return { kind: 'edited', before: items(list), edit };
  }
}

function changed(change: Change, text: TextTree): TextTree {
  return sequence([text], { assignments: [change], followed: change.read ? [change.read] : [] });
}

function isName({ type }: SyntaxNode): boolean {
  return type === 'identifier' || type === 'attribute';
}
