/** Keeps NAME_results.csv up to date, and never writes over what the user has added to it. */
import { mkdir, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { writeAtomically } from '../../disk/atomic';
import { whenUnlocked } from '../../disk/locks';
import { freePath } from '../../disk/names';
import { inTurn } from '../../disk/turns';
import { assertWritable, readIfPresent } from '../../disk/write';
import { sha256 } from '../../study/description';

/** Lies among the runs. It has the digests of the last two versions that we wrote, since a write can be cut short. */
const WRITTEN_DIGESTS = '.results';

/** Gives the new path of the file that was there, if it was not as we had left it. */
export async function writeResultsFile(
  path: string,
  runsFolder: string,
  text: string,
): Promise<string | undefined> {
  const ledger = join(runsFolder, WRITTEN_DIGESTS);
  const wanted = sha256(text);
  const read = async (): Promise<{ present: string | undefined; isOurs: boolean }> => {
    const bytes = await readIfPresent(path);
    const present = bytes?.length ? sha256(bytes) : undefined;
    return {
      present,
      isOurs: present === undefined || (await readIfPresent(ledger))?.includes(present) === true,
    };
  };
  const first = await read();
  if (first.present === wanted && first.isOurs) return undefined;
  await assertWritable(path);
  let kept: string | undefined;
  await inTurn([path], async () => {
    const { present, isOurs } = await read();
    await mkdir(runsFolder, { recursive: true });
    await writeFile(ledger, `${wanted}\n${isOurs ? (present ?? '') : ''}\n`);
    if (present === wanted) return;
    if (!isOurs) {
      const free = freePath(path.replace(/\.csv$/, '.yours.csv'));
      await whenUnlocked(() => rename(path, free));
      kept = free;
    }
    await writeAtomically(path, text);
  });
  return kept;
}
