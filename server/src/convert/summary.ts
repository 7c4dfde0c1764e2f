/** The sentences that sum up a conversion. */
import type { ScriptChange } from './index';

/** Like "6 calls converted, 4 functions made, 61 lines removed, 1 call left". */
export function summarize(scripts: readonly ScriptChange<unknown>[], functionsMade: number): string {
  const lines = total(scripts, ({ linesRemoved }) => linesRemoved);
  const converted = total(scripts, (script) => script.converted);
  const left = total(scripts, ({ unconverted, unchosen }) => unconverted.length + unchosen);
  return [
    `${counted(converted, 'call')} converted`,
    `${counted(functionsMade, 'function')} made`,
    `${counted(Math.abs(lines), 'line')} ${lines < 0 ? 'added' : 'removed'}`,
    `${counted(left, 'call')} left`,
  ].join(', ');
}

/** What the user must know beside the counts. `wrapper` is the name of the library's Python file. */
export function adviceOn(
  scripts: readonly ScriptChange<unknown>[],
  { wrapper, skipped }: { readonly wrapper: string; readonly skipped: number },
): string[] {
  const unchosen = total(scripts, (script) => script.unchosen);
  const cautions = total(scripts, (script) => script.cautions.length);
  return [
    skipped > 0 &&
      `Skipped ${counted(skipped, 'script')} that could not be read, whose calls are not counted.`,
    unchosen > 0 && `You did not choose ${unchosen} of the calls left.`,
    scripts.some(({ converted }) => converted > 0) &&
      `The scripts now need ${wrapper}, so copy or share it with them.`,
    cautions > 0 && `Read the ${counted(cautions, 'caution')} about what may behave differently.`,
  ].filter((sentence) => sentence !== false);
}

function total<Item>(items: readonly Item[], countOf: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + countOf(item), 0);
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
