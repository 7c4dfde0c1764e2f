/** Windows limits a path to 260 characters for most programs. SimLab would fail at such a file, perhaps after hours. */
import { win32 } from 'node:path';
import { RUN_LOGS, LAUNCHER_OUTPUT } from './run-layout';
import type { RunDescription } from './stored-run';

/** The 260 include the mark of the path's end. */
const LONGEST_PATH = 259;

/** Why the run cannot be played on Windows, if one of its paths is too long. */
export function describeLongPath(
  folder: string,
  { inputs, exports }: Pick<RunDescription, 'inputs' | 'exports'>,
): string | undefined {
  const written = [...RUN_LOGS, LAUNCHER_OUTPUT, ...exports.map(({ path }) => path)];
  const [longest = ''] = [
    ...written.map((name) => win32.join(folder, name)),
    ...inputs.map(({ path }) => win32.normalize(path)),
  ].sort((a, b) => b.length - a.length);
  const excess = longest.length - LONGEST_PATH;
  if (excess <= 0) return undefined;
  return `SimLab would need a path of ${longest.length} characters, and Windows allows ${LONGEST_PATH}. Shorten it by ${excess}, for example by moving the project to a folder such as C:\\work. The path is ${longest}`;
}
