/** Two of our processes take turns in a folder, so that neither writes between the other's check and write. */
import { rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { explain, FileError } from './file-error';
import { whenUnlocked } from './locks';
import { fileKeyOf, targetOf } from './names';
import { newScratchPath, sweepScratchFiles } from './scratch-files';

class FolderBusy extends FileError {
  constructor(path: string) {
    super(path, 'Another SimLab Macros command is writing in this folder. Try again when it has ended.');
  }
}

/** Runs `work` while no other write of ours goes on in the folders of these files. */
export async function inTurn(paths: readonly string[], work: () => Promise<void>): Promise<void> {
  const fileByFolder = new Map<string, string>();
  for (const path of paths) {
    const target = await targetOf(path);
    fileByFolder.set(await fileKeyOf(dirname(target)), target);
  }
  const turns: string[] = [];
  try {
    // In one order for all processes, or two could each wait for the other's folder.
    for (const [, path] of [...fileByFolder].sort(([a], [b]) => (a < b ? -1 : 1)))
      turns.push(
        await whenUnlocked(
          () => takeTurn(path),
          (thrown) => thrown instanceof FolderBusy,
        ),
      );
    await work();
  } finally {
    for (const turn of turns) await endTurn(turn);
  }
}

/** Each process makes a file of its own and then looks for others', so two can never both find none. */
async function takeTurn(path: string): Promise<string> {
  const turn = newScratchPath(dirname(path), 'turn');
  await writeFile(turn, '').catch((thrown: unknown) => {
    throw explain(thrown, path, 'Cannot write in the folder of this file');
  });
  const inUse = await sweepScratchFiles(dirname(path));
  if (!inUse.some((other) => other.endsWith('.turn') && other !== turn)) return turn;
  await endTurn(turn);
  throw new FolderBusy(path);
}

async function endTurn(turn: string): Promise<void> {
  await whenUnlocked(() => rm(turn, { force: true })).catch(() => undefined);
}
