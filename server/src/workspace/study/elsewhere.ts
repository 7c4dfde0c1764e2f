/** A run that another computer has begun. We cannot see its SimLab, so it is running until something shows its end. */
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { RUN_NOTES } from '../../study/run-layout';
import type { RunNotes } from '../../study/run-script';
import type { Evidence } from '../../study/verdict';
import type { Claim } from './claims';
import { notesIn } from './evidence';
import { isThisComputer } from './players';
import { foldersIn } from './run-folders';

/** Undefined unless the run may still be going on there. */
export function otherComputerOf({ notes, log }: Evidence, { computer, ending }: Claim): string | undefined {
  if (!isOpenElsewhere(notes) || log?.isCompleted) return undefined;
  const wasSeenToEnd =
    computer?.toLowerCase() === notes.computer.toLowerCase()
      ? ending !== undefined && ending.kind !== 'prepared'
      : // A launcher can hand SimLab to another computer. Only its failure shows that SimLab has ended there.
        ending?.kind === 'exited' && ending.exitCode !== 0;
  return wasSeenToEnd ? undefined : notes.computer;
}

export function describeElsewhere(computer: string): string {
  return `The computer ${computer} has begun this run, and has not ended it. If it no longer plays the run, use "results --ended", or delete ${RUN_NOTES} in the run's folder.`;
}

/** Notes the user's word that no other computer is playing any of these runs. */
export async function declareEnded(runsFolder: string): Promise<void> {
  for (const folder of await foldersIn(runsFolder))
    if (isOpenElsewhere(notesIn(folder)))
      appendFileSync(
        join(folder, RUN_NOTES),
        `\n${JSON.stringify({ isGivenUp: true } satisfies RunNotes)}\n`,
      );
}

function isOpenElsewhere(notes: RunNotes | undefined): notes is RunNotes & { computer: string } {
  if (notes?.computer === undefined || isThisComputer(notes.computer)) return false;
  return notes.endedAt === undefined && notes.changed === undefined && !notes.isGivenUp;
}
