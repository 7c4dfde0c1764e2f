/** Rows that ask for the same run, also where one has 3 and the other 3.0. */
import { orRefusal } from '../../macro/argument-refused';
import { checkOf, defaultTextOf, runCheck } from '../../macro/arguments';
import { _quantity } from '../../macro/runtime';
import type { Column } from './columns';
import type { Findings } from './findings';
import type { DraftRun } from './runs';

/** Warns of each repeat, and gives it the first row's spelling, so that both are one run. */
export function withRepeatsAlike(
  runs: readonly DraftRun[],
  columns: readonly Column[],
  findings: Findings,
): DraftRun[] {
  const varied = columns.filter(({ name }) => runs.some((run) => run.arguments.has(name)));
  const meanings = varied.map((column) => ({ name: column.name, meaningOf: meaningReaderFor(column) }));
  const firsts = new Map<string, DraftRun>();
  return runs.map((run) => {
    if (run.refused.size > 0) return run;
    const key = meanings.map(({ name, meaningOf }) => meaningOf(run.arguments.get(name))).join('\0');
    const first = firsts.get(key);
    if (!first) {
      firsts.set(key, run);
      return run;
    }
    findings.add(
      'warning',
      run.place,
      `This repeats ${first.name}, so it is the same run, and is played once.`,
    );
    return { ...run, arguments: first.arguments, relativePaths: first.relativePaths };
  });
}

/** A meaning is the same for all arguments that send the same: 4, 4.0 and 4 mm, and none where 4 mm was recorded. */
export function meaningReaderFor({
  name,
  parameter,
  type,
}: Column): (argument: string | undefined) => string {
  const [check, usual] = [checkOf(parameter), defaultTextOf(parameter) ?? ''];
  return (argument) => {
    const sent = argument === undefined ? usual : orRefusal(() => runCheck(check, argument, name));
    const text = typeof sent === 'string' ? sent : '';
    const quantity = type === 'number' ? _quantity(text) : undefined;
    return quantity ? `${quantity.number} ${quantity.unit}` : text;
  };
}
