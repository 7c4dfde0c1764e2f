/** Finds the statements that nothing needs once a script's commands are calls. */
import { encloses } from '../base/text';
import { statementOf, type SyntaxNode } from '../script/python/tree';
import type { Variables } from '../script/python/variables';
import type { StatementEdit } from './argument-code';
import type { Convertible } from './convertible';

/** Gives each such statement with the first call that it served. `edits` are what each call's arguments ask for. */
export function leftoversOf(
  edits: ReadonlyMap<Convertible, readonly StatementEdit[]>,
  variables: Variables,
): Map<SyntaxNode, Convertible> {
  const calls = [...edits.keys()];
  const leftovers = new Map<SyntaxNode, Convertible>();
  const add = (statements: Iterable<SyntaxNode>, call: Convertible): void => {
    for (const statement of statements) if (!leftovers.has(statement)) leftovers.set(statement, call);
  };
  for (const call of calls) add(call.statements, call);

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

  const releases = [...edits].flatMap(([call, own]) =>
    own.flatMap((edit) => (edit.kind === 'release' ? { ...edit, call } : [])),
  );
  const released = new Set(releases.map(({ read }) => read));
  const judged = new Set<SyntaxNode | undefined>();
  for (const { readers, statements, call } of releases) {
    if (!judged.has(statements[0]) && readers.every((read) => released.has(read))) add(statements, call);
    judged.add(statements[0]);
  }

  for (const target of targets) leftovers.delete(target);
  for (const edit of [...edits.values()].flat())
    if (edit.kind === 'replace') leftovers.delete(edit.statement);
  return leftovers;
}
