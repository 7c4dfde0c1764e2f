import type { ScriptChange } from './index';

/** Like "6 calls converted, 4 functions made, 61 lines removed, 1 call left". */
export function summarize(scripts: readonly ScriptChange<unknown>[], functionsMade: number): string {
  const total = (count: (script: ScriptChange<unknown>) => number): number =>
    scripts.reduce((sum, script) => sum + count(script), 0);
  const lines = total(({ linesRemoved }) => linesRemoved);
  const converted = total((script) => script.converted);
  const left = total(({ unconverted }) => unconverted.length);
  return [
    `${counted(converted, 'call')} converted`,
    `${counted(functionsMade, 'function')} made`,
    `${counted(Math.abs(lines), 'line')} ${lines < 0 ? 'added' : 'removed'}`,
    `${counted(left, 'call')} left`,
  ].join(', ');
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** What the user must know once scripts are converted. `wrapper` is the name of the library's Python file. */
export function adviceOn(wrapper: string, isTyped: boolean): string[] {
  const travel = `The scripts now need ${wrapper}, so copy or share it with them.`;
  return isTyped
    ? [
        travel,
        'An empty list, None or another value that gave SimLab an invalid command now raises an error.',
      ]
    : [travel];
}
