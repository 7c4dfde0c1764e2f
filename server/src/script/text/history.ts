/** Follows a name back through the statements that change it, and through the branches and loops around those. */
import { cached, groupBy, memoize } from '../../base/collections';
import { certain } from '../../base/invariant';
import { countBefore, within } from '../../base/sorted-spans';
import { encloses } from '../../base/text';
import { branchesOf, isLeftEarly, type Branch } from '../python/branches';
import { enclosing, quoted } from '../python/expressions';
import { childOf, statementOf, type SyntaxNode } from '../python/tree';
import type { Variables } from '../python/variables';
import { changeAt, isAssigned, targetsIn, type Change } from './changes';
import { assumed, sequence, unknown, type Doubt, type TextTree, type Unknown, type Varying } from './tree';

/** What a change makes of the text before it. */
export type Apply = (change: Change, before: TextTree) => TextTree;

/** The names in a script that change one variable, in document order. */
type Targets = readonly SyntaxNode[];

const NOTHING = sequence([]);

/** Far beyond any real command. It stops names that are defined by each other, and keeps the stack from overflowing. */
const MOST_STEPS = 500;
let steps = 0;

export class History {
  private readonly known = new Map<Targets, Map<SyntaxNode, TextTree>>();

  constructor(
    private readonly variables: Variables,
    private readonly apply: Apply,
    private readonly isOfLists = false,
  ) {}

  /** The value of a variable or an attribute where it is read. */
  valueAt(name: SyntaxNode): TextTree {
    const variable = this.variables.of(name);
    const targets = targetsIn(this.variables).get(variable ?? name.text) ?? [];
    if (!variable) return this.attribute(name, targets);
    const [only, other] = this.variables.reaching(name);
    if (!other && targets.length === variable.bindings.length)
      return only && changeAt(only) ? this.after(statementOf(only), targets, name) : notWrittenHere(name);
    if (variable.isReboundElsewhere)
      return unknown(name, `${quoted(name)} is also set by other code, so its XML can vary.`);
    const statement = statementOf(name);
    const text = this.before(statement, targets, name);
    const isReadLater = enclosing(name, 'lambda') !== undefined || statement.type === 'while_statement';
    return isReadLater ? assumed(text, varies(name)) : text;
  }

  /** Any call may change an attribute, so nothing is proved. One that is assigned to stands for what its function leaves. */
  private attribute(name: SyntaxNode, all: Targets): TextTree {
    const byFunction = targetsByFunction(all);
    const body = bodyAround(name) ?? this.variables.root;
    const targets = byFunction.get(bodyAround(name));
    // A function that adds to a text which it did not start may run at any time.
    const isShared = [...byFunction.values()].some(([first]) => first && changeAt(first)?.operator !== '=');
    const { doubt } = cannotFollow(name);
    if (!targets || isShared) return cannotFollow(name);
    const text = isAssigned(name)
      ? this.atEndOf(body, targets, name)
      : this.before(statementOf(name), targets, name);
    return assumed(text ?? cannotFollow(name), doubt);
  }

  private before(statement: SyntaxNode, targets: Targets, name: SyntaxNode): TextTree {
    const block = certain(statement.parent, 'the block of a statement');
    const last = lastChanging(block, statement.start, targets);
    if (last) return this.after(last, targets, name);
    const clause = block.parent?.type === 'case_clause' ? block.parent.parent : block;
    const owner = clause?.parent && statementOf(clause.parent);
    if (!owner || owner.type.endsWith('_definition')) return notWrittenHere(name);

    const earlier = blocksInTurn(owner).findLast((each) => each.end <= block.start && changes(each, targets));
    const text = (earlier && this.atEndOf(earlier, targets, name)) ?? this.before(owner, targets, name);
    // An earlier turn of a loop, the start of a `try` or the head of the statement may have changed the name.
    const mayHaveRun = (target: SyntaxNode): boolean =>
      /^(?:for|while)_/.test(owner.type) ||
      (owner.type === 'if_statement' ? statementOf(target) === owner : target.start < block.start);
    return within(targets, owner).some(mayHaveRun) ? assumed(text, varies(name)) : text;
  }

  private atEndOf(block: SyntaxNode, targets: Targets, name: SyntaxNode): TextTree | undefined {
    const last = lastChanging(block, block.end, targets);
    return last && this.after(last, targets, name);
  }

  private after(statement: SyntaxNode, targets: Targets, name: SyntaxNode): TextTree {
    if (steps === MOST_STEPS) return unknown(name, `${quoted(name)} is built in too many steps to follow.`);
    steps++;
    try {
      const known = cached(this.known, targets, () => new Map<SyntaxNode, TextTree>());
      return cached(known, statement, () => this.run(statement, targets));
    } finally {
      steps--;
    }
  }

  private run(statement: SyntaxNode, targets: Targets): TextTree {
    const inside = within(targets, statement);
    const name = certain(inside.at(-1), 'a name that a statement changes');
    const change = changeAt(name);
    if (change?.statement === statement && inside.length === 1)
      return this.apply(change, change.read ? this.valueBefore(change, targets) : NOTHING);
    if (inside.some((target) => statementOf(target) === statement) || statement.type.endsWith('_definition'))
      return notWrittenHere(name);
    if (inside.every((target) => changeAt(target)?.terms.length))
      return sequence([this.before(statement, targets, name), this.addedBy(statement, targets)]);

    const after = (block: Branch): TextTree =>
      (block && this.atEndOf(block, targets, name)) ?? this.before(statement, targets, name);
    return (
      alternativesOf({ source: statement, subject: name }, after) ??
      assumed(after(blocksInTurn(statement).findLast((block) => changes(block, targets))), varies(name))
    );
  }

  private valueBefore({ statement, target, read = target }: Change, targets: Targets): TextTree {
    return this.variables.of(read) ? this.valueAt(read) : this.before(statement, targets, read);
  }

  /** For a statement that does nothing to the name but add to it. */
  private addedBy(statement: SyntaxNode, targets: Targets): TextTree {
    const all = within(targets, statement).flatMap((target) => changeAt(target) ?? []);
    const last = certain(all.at(-1), 'an addition');
    if (last.statement === statement) return this.added(last);
    const addedIn = (block: Branch): TextTree =>
      sequence(
        (block?.children ?? []).flatMap((each) =>
          changes(each, targets) ? this.addedBy(each, targets) : [],
        ),
      );
    const additions = new Map(all.map((change) => [change, this.added(change)]));
    const varying = { source: statement, subject: last.target, additions, addsItems: this.isOfLists };
    return (
      alternativesOf(varying, addedIn) ?? {
        kind: 'repeat',
        ...varying,
        turn: sequence(blocksInTurn(statement).map(addedIn)),
      }
    );
  }

  private readonly added = memoize((change: Change) => this.apply(change, NOTHING));
}

export function varies(subject: SyntaxNode): Doubt {
  const reason = `${quoted(subject)} is built under a condition or in a loop, so its XML can vary.`;
  return { span: subject, reason };
}

export function cannotFollow(node: SyntaxNode): Unknown {
  return unknown(node, `The XML comes from ${quoted(node)}, which SimLab Macros cannot follow.`);
}

function notWrittenHere(name: SyntaxNode): TextTree {
  return unknown(name, `The XML in ${quoted(name)} is not written here.`);
}

/** Undefined for a statement that is no `if` or `match`. A branch that ends in `return` or the like is no option. */
function alternativesOf(varying: Varying, textOf: (branch: Branch) => TextTree): TextTree | undefined {
  if (!/^(?:if|match)_statement$/.test(varying.source.type)) return undefined;
  const { blocks, hasElse } = branchesOf(varying.source);
  const branches = [...blocks.filter((block) => !isLeftEarly(block)), ...(hasElse ? [] : [undefined])];
  return { kind: 'alternatives', ...varying, options: new Map(branches.map((each) => [each, textOf(each)])) };
}

/** The blocks of a loop, a `try` or a `with` that run one after the other when nothing goes wrong. */
function blocksInTurn({ type, children }: SyntaxNode): SyntaxNode[] {
  return (/^(?:if|match)_/.test(type) ? [] : children)
    .flatMap((child) => (/^(?:else|finally)_clause$/.test(child.type) ? child.children : child))
    .filter((child) => child.type === 'block');
}

function changes(code: SyntaxNode, targets: Targets): boolean {
  return countBefore(targets, code.end) > countBefore(targets, code.start);
}

/** The last statement of a block that changes the name before an offset. */
function lastChanging(block: SyntaxNode, offset: number, targets: Targets): SyntaxNode | undefined {
  const target = targets[countBefore(targets, offset) - 1];
  return target && encloses(block, target)
    ? block.children[countBefore(block.children, target.start + 1) - 1]
    : undefined;
}

function bodyAround(node: SyntaxNode): SyntaxNode | undefined {
  return childOf(enclosing(node, 'function_definition'), 'body');
}

const targetsByFunction = memoize((targets: Targets) => groupBy(targets, bodyAround));
