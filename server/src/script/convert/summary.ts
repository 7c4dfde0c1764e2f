import type { ScriptChange } from './index';

/** Like "6 calls converted, 4 functions made, 61 lines removed, 1 call left". */
export function summarize(scripts: readonly ScriptChange<unknown>[], functionsMade: number): string {
  const total = (count: (script: ScriptChange<unknown>) => number): number =>
    scripts.reduce((sum, script) => sum + count(script), 0);
  const lines = total(({ linesRemoved }) => linesRemoved);
  return [
    `${counted(
      total(({ converted }) => converted),
      'call',
    )} converted`,
    `${counted(functionsMade, 'function')} made`,
    `${counted(Math.abs(lines), 'line')} ${lines < 0 ? 'added' : 'removed'}`,
    `${counted(
      total(({ unconverted }) => unconverted.length),
      'call',
    )} left`,
  ].join(', ');
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
