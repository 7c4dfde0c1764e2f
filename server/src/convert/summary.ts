/** The sentences that sum up a conversion. */
import { counted } from '../base/text';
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

/** What the user must know beside the counts. `module` is the name of the library's Python wrapper. */
export function adviceOn(
  scripts: readonly ScriptChange<unknown>[],
  {
    module,
    skipped,
    cautions,
  }: { readonly module: string; readonly skipped: number; readonly cautions: number },
): string[] {
  const unchosen = total(scripts, (script) => script.unchosen);
  const forwarding = total(scripts, (script) => script.forwarding);
  const comments = total(scripts, (script) => script.removedComments.length);
  return [
    skipped > 0 &&
      `Skipped ${counted(skipped, 'script')} that could not be read, whose calls are not counted.`,
    unchosen > 0 && `You did not choose ${unchosen} of the calls left.`,
    forwarding > 0 &&
      `Not counted: ${counted(forwarding, 'call')} of simlab.execute that must stay, to send XML that is built elsewhere.`,
    scripts.some(({ converted }) => converted > 0) &&
      `The scripts now need ${module}.py, so copy or share it with them.`,
    comments > 0 && `Removed ${counted(comments, 'line')} of comments about variables that are gone.`,
    cautions > 0 && `Read the ${counted(cautions, 'caution')} about what may behave differently.`,
  ].filter((sentence) => sentence !== false);
}

function total<Item>(items: readonly Item[], countOf: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + countOf(item), 0);
}
