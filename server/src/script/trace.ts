/** Follows the argument of `execute` back through operators and variables, without running anything. */
import { flowIn } from './flow';
import { fillFormat, fillPercent, type Filled } from './formats';
import { joinedText, Obstacle, spliceOfCode, type Piece } from './pieces';
import { isSum, nameOf, operandsOf, quoted, templateOf } from './python/expressions';
import { constantOf, decodeString } from './python/literals';
import {
  argumentsOf,
  childOf,
  isString,
  methodOf,
  operatorOf,
  statementOf,
  withoutParentheses,
  type SyntaxNode,
} from './python/tree';
import { assignmentTo, type Assignment, type Variables } from './python/variables';
import { Splices } from './splices';

export interface Trace {
  readonly pieces: readonly Piece[];
  /** The statements that build the text, in document order. */
  readonly assignments: readonly Assignment[];
  /** The names that led to them. */
  readonly followed: readonly SyntaxNode[];
  /** The literals that make up the fixed text, and the calls of `escape` around whole splices. */
  readonly absorbed: readonly SyntaxNode[];
  /** The expressions whose values go into the text. */
  readonly spliced: readonly SyntaxNode[];
  /** Arguments of a format that no field shows. */
  readonly unused: readonly SyntaxNode[];
}

/** Throws an `Obstacle` where the text depends on what happens when the script runs. */
export function trace(source: SyntaxNode | Assignment, variables: Variables): Trace {
  return new Tracer(variables).run(source);
}

/** Far beyond any real command. It stops variables that are defined by each other, or that double each other. */
const MOST_ASSIGNMENTS = 1000;

const XML_PUNCTUATION = /[<>"'&]/;

export class Tracer {
  protected readonly assignments: Assignment[] = [];
  protected readonly followed: SyntaxNode[] = [];
  protected readonly spliced: SyntaxNode[] = [];
  private readonly literals: SyntaxNode[] = [];
  private readonly unused: SyntaxNode[] = [];
  private readonly splices: Splices;

  constructor(protected readonly variables: Variables) {
    this.splices = new Splices(variables);
  }

  run(source: SyntaxNode | Assignment): Trace {
    const pieces = 'statement' in source ? this.assigned(source) : this.text(source);
    return {
      pieces,
      assignments: this.assignments.toSorted((a, b) => a.statement.start - b.statement.start),
      followed: this.followed,
      absorbed: [...this.literals, ...this.splices.unwrapped],
      spliced: this.spliced,
      unused: this.unused,
    };
  }

  /** An expression whose text must be known. */
  protected text(expression: SyntaxNode): readonly Piece[] {
    const node = withoutParentheses(expression);
    if (isString(node)) return this.literal(node);
    if (node.type === 'identifier') return this.variable(node);
    if (isSum(node)) return operandsOf(node).flatMap((operand) => this.operand(operand));

    const [left, right] = [childOf(node, 'left'), childOf(node, 'right')];
    if (operatorOf(node) === '%' && left && right)
      return this.filled(fillPercent(this.text(left), right, this.splices));
    const method = methodOf(node);
    if (method?.name === 'format')
      return this.filled(fillFormat(this.text(method.receiver), argumentsOf(node), this.splices));
    if (method && /^[lr]?strip$/.test(method.name) && argumentsOf(node).length === 0) {
      // Space around a whole command changes nothing, but space around a part of one might.
      const pieces = this.text(method.receiver);
      if (/^\s*<[^]*\bUUID\b[^]*>\s*$/i.test(joinedText(pieces))) return pieces;
    }
    throw new Obstacle(node, `The XML comes from ${quoted(node)}, which SimLab Macros cannot follow.`);
  }

  /** An operand of `+` is either more of the command's text, or a value to splice in. */
  protected operand(expression: SyntaxNode): readonly Piece[] {
    const node = withoutParentheses(expression);
    return this.isMoreText(node) ? this.text(node) : this.value(this.splices.added(node));
  }

  /** A splice stays one, unless it is a part of the XML that was written elsewhere, as in `f"<A>{entities}</A>"`. */
  private value(piece: Piece): readonly Piece[] {
    const expression = piece.kind === 'splice' ? piece.expression : undefined;
    if (piece.kind === 'fixed' || !expression) return [piece];
    if (!flowIn(this.variables).mayHoldMarkup(expression)) {
      this.spliced.push(expression);
      return [piece];
    }
    const isAsItIs =
      piece.conversion !== 'format' &&
      !this.splices.unwrapped.some((call) => call === expression.parent?.parent);
    if (isAsItIs && this.isMoreText(withoutParentheses(expression))) return this.text(expression);
    throw new Obstacle(expression, `${quoted(expression)} brings in tags or attributes.`);
  }

  protected isMoreText(node: SyntaxNode): boolean {
    if (isString(node) || isSum(node) || continuesItself(node)) return true;
    const template = templateOf(node);
    // `'"%d"' % n` brings an attribute's quotes with it, whereas `"%.1f" % n` is only a value.
    if (template && XML_PUNCTUATION.test(constantOf(template) ?? '')) return true;
    const canBeFollowed = template !== undefined || this.variables.reaching(node).some(assignmentTo);
    return canBeFollowed && flowIn(this.variables).mayHoldMarkup(node);
  }

  private literal(node: SyntaxNode): Piece[] {
    const parts = decodeString(node);
    if (!parts) throw new Obstacle(node, 'The XML is not an ordinary string.');
    this.literals.push(...(node.type === 'string' ? [node] : node.children));
    return parts.flatMap((part): readonly Piece[] => {
      if (part.kind === 'fixed') return [part];
      if (part.kind === 'field') return this.value(this.splices.interpolated(part.node));
      return [spliceOfCode(part, `"${part.source}"`)];
    });
  }

  protected variable(read: SyntaxNode): readonly Piece[] {
    const assignment = this.assignmentReaching(read);
    this.follow(read);
    return this.assigned(assignment);
  }

  protected follow(read: SyntaxNode): void {
    if (this.followed.push(read) > MOST_ASSIGNMENTS)
      throw new Obstacle(read, `${quoted(read)} is built in too many steps to follow.`);
  }

  protected assigned(assignment: Assignment): readonly Piece[] {
    const { target, operator, value, statement } = assignment;
    this.assignments.push(assignment);
    if (operator === '=') return this.text(value);
    const before = this.variable(target);
    if (operator === '%=') return this.filled(fillPercent(before, value, this.splices));
    if (operator === '+=') return [...before, ...this.operand(value)];
    throw new Obstacle(statement, `${quoted(target)} is changed with ${operator}.`);
  }

  private assignmentReaching(read: SyntaxNode): Assignment {
    const [binding, other] = this.variables.reaching(read);
    if (binding && other) {
      const how = this.variables.of(read)?.isReboundElsewhere
        ? 'is also set by other code'
        : 'is built under a condition or in a loop';
      throw new Obstacle(binding, `${quoted(read)} ${how}, so its XML can vary.`);
    }
    const assignment = binding && assignmentTo(binding);
    if (!assignment) throw new Obstacle(read, `The XML in ${quoted(read)} is not written here.`);
    return assignment;
  }

  private filled({ pieces, unused }: Filled): readonly Piece[] {
    this.unused.push(...unused);
    return pieces.flatMap((piece) => this.value(piece));
  }
}

/** Whether a name is the first `xml` on the right of `xml = xml + …`. */
export function continuesItself(node: SyntaxNode): boolean {
  const assignment = statementOf(node).children[0];
  const target = childOf(assignment, 'left');
  return childOf(assignment, 'right')?.start === node.start && !!target && nameOf(target) === nameOf(node);
}
