/** Puts a call in each branch, for a command that is built under `if`. */
import { certain } from '../../base/invariant';
import { encloses } from '../../base/text';
import { Obstacle, splicesIn } from '../../script/pieces';
import { lineStartAt } from '../../script/python/lines';
import { expressionOf, statementOf, type SyntaxNode } from '../../script/python/tree';
import { simlabFunctionOf, type Script } from '../../script/read';
import type { Placement, TracedCommand } from '../convertible';
import { sideEffectsIn } from '../effects';
import { Evaluation } from '../evaluation';
import type { Route } from './routes';

/** More calls than this would be harder to read than the XML. */
const MOST_CALLS = 8;

/** After its branch, a route must do nothing but finish the command and send it. Only then can the branch send it. */
export function callInEachBranch(
  routes: readonly Route[],
  call: SyntaxNode,
  { variables, text }: Script,
): TracedCommand[] {
  const send = statementOf(call);
  const refusal = new Obstacle(call, 'The branches cannot send this command themselves.');
  if (
    routes.length > MOST_CALLS ||
    expressionOf(send) !== call ||
    simlabFunctionOf(call, variables) !== 'execute'
  )
    throw refusal;

  return routes.map(({ decisions, trace, statements }) => {
    const forks = [...decisions.keys()].sort((a, b) => a.start - b.start);
    const [outermost, innermost] = [forks[0], forks.at(-1)];
    if (!outermost || !innermost || outermost.parent !== send.parent) throw refusal;
    const endsOuterBranch = (fork: SyntaxNode, index: number): boolean =>
      index === 0 || decisions.get(certain(forks[index - 1], 'an outer if'))?.children.at(-1) === fork;
    const after = sideEffectsIn(variables).statementsBetween(outermost, send);
    if (!forks.every(endsOuterBranch) || !after?.every((each) => statements.includes(each))) throw refusal;

    const block = decisions.get(innermost);
    const placement: Placement = block
      ? { form: 'send', target: certain(block.children.at(-1), 'a statement in a block') }
      : { form: 'else', target: innermost };
    const isOnOwnLine = text.slice(lineStartAt(text, send.start), send.start).trim() === '';
    if ((block && !statements.includes(placement.target)) || !isOnOwnLine) throw refusal;

    const own = new Set(statements);
    const splices = splicesIn(trace.pieces);
    const evaluation = new Evaluation(variables, splices, own);
    const isMovable =
      evaluation.canMoveTo(
        send,
        splices.filter(({ start }) => start < outermost.start),
      ) &&
      evaluation.canMoveTo(
        placement.target,
        splices.filter((splice) => encloses(outermost, splice)),
      );
    if (!isMovable) throw refusal;
    return { trace, statements: own.add(send), placement };
  });
}
