/** Looks for SimLab where Altair's installer puts it, so that the user need not. */
import { homedir } from 'node:os';
import { delimiter, isAbsolute, join, normalize } from 'node:path';
import { IS_WINDOWS } from './processes';

/** Below Altair's folder come up to two more, such as the release's. */
const PATTERNS = IS_WINDOWS
  ? ['SimLab.bat', '{,*/,*/*/}SimLab*/bin/win64/SimLab.bat']
  : ['SimLab', '{,*/,*/*/}SimLab*/{,bin/linux64/}SimLab'];

/** The newest release comes first. */
export async function installedLaunchers(): Promise<string[]> {
  const { glob } = await import('tinyglobby');
  const {
    ALTAIR_HOME = '',
    ProgramFiles = '',
    'ProgramFiles(x86)': olderPrograms = '',
    PATH = '',
  } = process.env;
  const parents = IS_WINDOWS
    ? [ProgramFiles, olderPrograms, 'C:\\', 'D:\\', 'D:\\Program Files']
    : ['/opt', '/usr/local', homedir()];
  const altairFolders = [
    ALTAIR_HOME,
    ...parents.flatMap((parent) => ['altair', 'Altair'].map((name) => join(parent, name))),
  ];
  const search = (folders: readonly string[], patterns: readonly string[]): Promise<string[]>[] =>
    // A relative folder would offer whatever a project has put under that name.
    folders
      .filter(isAbsolute)
      .map((cwd) =>
        glob(patterns, { cwd, absolute: true, expandDirectories: false, deep: patterns.length > 1 ? 5 : 0 }),
      );
  const found = await Promise.all([
    ...search(altairFolders, PATTERNS),
    ...search(PATH.split(delimiter), PATTERNS.slice(0, 1)),
  ]);
  const byKey = new Map(found.flat().map((path) => [path.toLowerCase(), normalize(path)]));
  return [...byKey.values()].sort((a, b) => b.localeCompare(a, 'en', { numeric: true }));
}
