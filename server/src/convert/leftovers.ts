/** Finds the statements that nothing needs once a script's commands are calls. */
import { encloses } from '../base/text';
import { statementOf, type SyntaxNode } from '../script/python/tree';
import type { Variables } from '../script/python/variables';
import type { Convertible } from './convertible';

/** Gives each such statement with the first call that it served. */
export function leftoversOf(
  calls: readonly Convertible[],
  variables: Variables,
): Map<SyntaxNode, Convertible> {
  const leftovers = new Map<SyntaxNode, Convertible>();
  for (const call of calls)
    for (const statement of call.statements) if (!leftovers.has(statement)) leftovers.set(statement, call);

  // `head = …` stays if other code still reads `head`. So does any statement that `head` is built from, and so on.
  const gone = new Set(calls.flatMap(({ trace }) => trace.followed));
  const targets = new Set(calls.map(({ target }) => target));
  const assignments = [
    ...new Set(calls.flatMap(({ trace }) => trace.assignments.map(({ target }) => target))),
  ];
  const needed = new Set(
    assignments.filter((name) => variables.readersOf(name).some((read) => !gone.has(read))),
  );
  for (const name of needed) {
    const statement = statementOf(name);
    const call = leftovers.get(statement);
    if (!call || targets.has(statement)) continue;
    leftovers.delete(statement);
    for (const { target } of call.trace.assignments)
      if (variables.readersOf(target).some((read) => encloses(statement, read))) needed.add(target);
  }

  for (const target of targets) leftovers.delete(target);
  return leftovers;
}
