/** Follows a name back through the statements that change it, and through the branches and loops around those. */
import { memoize } from '../../base/collections';
import { certain } from '../../base/invariant';
import { countBefore, within } from '../../base/sorted-spans';
import { encloses } from '../../base/text';
import { blocksInTurn, branchesOf, isLeftEarly, type Branch } from '../python/branches';
import { enclosing, quoted } from '../python/expressions';
import { statementOf, type SyntaxNode } from '../python/tree';
import type { Variables } from '../python/variables';
import { changeAt, type Change } from './changes';
import { cannotFollow, sequence, unknown, varies, type TextTree, type Varying } from './tree';

/** Far beyond any real command. It stops names that are defined by each other before the stack overflows. */
const MOST_DEPTH = 600;
let depth = 0;

export class History {
  constructor(
    private readonly variables: Variables,
    /** The places that change one variable or attribute, in document order. */
    private readonly targets: readonly SyntaxNode[],
    /** What a change makes of the text before it. */
    private readonly apply: (change: Change, before: TextTree) => TextTree,
    private readonly isList: boolean,
  ) {}

  /** The value where a name is read or, where it is assigned to, just after that statement. */
  valueAt(name: SyntaxNode): TextTree {
    const statement = statementOf(name);
    const text = changeAt(name) ? this.after(statement) : this.seenBy(name, statement);
    // Any call may change an attribute.
    const doubt = this.variables.of(name) ? undefined : cannotFollow(name);
    if (text.kind === 'unknown' && !doubt) return text;
    return sequence([text], { doubt, followed: changeAt(name) ? [] : [name] });
  }

  private seenBy(read: SyntaxNode, statement: SyntaxNode): TextTree {
    const variable = this.variables.of(read);
    const [only, other] = this.variables.reaching(read);
    // `reaching` sees only assignments to variables, so its answer holds only if nothing else, such as `.append`,
    // changes the name.
    if (!other && this.targets.length === variable?.bindings.length)
      return only && changeAt(only) ? this.after(statementOf(only)) : notWrittenHere(read);
    if (variable?.isReboundElsewhere)
      return unknown(read, `${quoted(read)} is also set by other code, so its XML can vary.`);
    const isReadLater = enclosing(read, 'lambda') !== undefined || statement.type === 'while_statement';
    return sequence([this.before(statement, read)], { doubt: isReadLater ? varies(read) : undefined });
  }

  private before(statement: SyntaxNode, name: SyntaxNode): TextTree {
    const block = certain(statement.parent, 'the block of a statement');
    const inBlock = this.lastIn(block, statement.start);
    const clause = block.parent?.type === 'case_clause' ? block.parent.parent : block;
    const owner = clause?.parent && statementOf(clause.parent);
    if (inBlock || !owner || owner.type.endsWith('_definition')) return inBlock ?? notWrittenHere(name);
    // An earlier turn of a loop, the start of a `try` or the head of the statement may have changed the name.
    const mayHaveRun = (target: SyntaxNode): boolean =>
      /^(?:for|while)_/.test(owner.type) ||
      (owner.type === 'if_statement' ? statementOf(target) === owner : target.start < block.start);
    const doubt = within(this.targets, owner).some(mayHaveRun) ? varies(name) : undefined;
    return sequence([this.lastInTurn(owner, block.start) ?? this.before(owner, name)], { doubt });
  }

  /** The value after the last statement of a block that changes it before an offset, if there is one. */
  private lastIn(block: Branch, offset = block?.end ?? 0): TextTree | undefined {
    const target = this.targets[countBefore(this.targets, offset) - 1];
    if (!target || !block || !encloses(block, target)) return undefined;
    const statement = block.children[countBefore(block.children, target.start + 1) - 1];
    return statement && this.after(statement);
  }

  private lastInTurn(statement: SyntaxNode, offset: number): TextTree | undefined {
    const blocks = blocksInTurn(statement).filter(({ end }) => end <= offset);
    return blocks.map((block) => this.lastIn(block)).findLast(Boolean);
  }

  private readonly after = memoize((statement: SyntaxNode) =>
    deeper(1, statement, () => this.run(statement, within(this.targets, statement))),
  );

  private run(statement: SyntaxNode, inside: readonly SyntaxNode[]): TextTree {
    const name = certain(inside.at(-1), 'a name that a statement changes');
    const change = changeAt(name);
    if (change?.statement === statement && inside.length === 1)
      return this.changed(change, change.read && this.seenBy(change.read, statement));
    if (inside.some((target) => statementOf(target) === statement) || statement.type.endsWith('_definition'))
      return notWrittenHere(name);
    if (inside.every((target) => changeAt(target)?.terms.length))
      return sequence([this.before(statement, name), this.addedBy(statement)]);
    return (
      alternativesOf(statement, name, (block) => this.lastIn(block) ?? this.before(statement, name)) ??
      sequence([this.lastInTurn(statement, Infinity) ?? this.before(statement, name)], {
        doubt: varies(name),
      })
    );
  }

  /** For a statement that does nothing to the name but add to it. */
  private readonly addedBy = memoize((source: SyntaxNode): TextTree => {
    const last = within(this.targets, source)
      .flatMap((target) => changeAt(target) ?? [])
      .at(-1);
    if (!last || last.statement === source) return last ? this.changed(last) : sequence([]);
    const addedIn = (block: Branch): TextTree => sequence(block?.children.map(this.addedBy) ?? []);
    const turn = sequence(blocksInTurn(source).map(addedIn));
    const repeat = { kind: 'repeat', source, subject: last.target, turn } as const;
    return { ...(alternativesOf(source, last.target, addedIn) ?? repeat), addsItems: this.isList };
  });

  private changed(change: Change, before: TextTree = sequence([])): TextTree {
    const followed = change.read ? [change.read] : [];
    const text = deeper(4, change.statement, () => this.apply(change, before));
    return sequence([text], { assignments: [change], followed });
  }
}

/**
 * Runs `work` within `MOST_DEPTH`. `cost` is its share of the stack: following an expression takes more than going up
 * one statement.
 */
function deeper(cost: number, statement: SyntaxNode, work: () => TextTree): TextTree {
  if (depth >= MOST_DEPTH) return unknown(statement, 'The XML is built in too many steps to follow.');
  depth += cost;
  try {
    return work();
  } finally {
    depth -= cost;
  }
}

function notWrittenHere(name: SyntaxNode): TextTree {
  return unknown(name, `The XML in ${quoted(name)} is not written here.`);
}

/** Undefined for a statement that is no `if` or `match`. A branch that ends in `return` or the like is no option. */
function alternativesOf(
  source: SyntaxNode,
  subject: SyntaxNode,
  textOf: (branch: Branch) => TextTree,
): Varying | undefined {
  if (!/^(?:if|match)_statement$/.test(source.type)) return undefined;
  const { blocks, hasElse } = branchesOf(source);
  const branches = [...blocks.filter((block) => !isLeftEarly(block)), ...(hasElse ? [] : [undefined])];
  return {
    kind: 'alternatives',
    source,
    subject,
    options: new Map(branches.map((each) => [each, textOf(each)])),
  };
}
