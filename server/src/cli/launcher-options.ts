/** The options of the commands that start SimLab. */
import { InvalidArgumentError, Option } from 'commander';
import { installedLaunchers } from '../workspace/study/installed-launchers';

export function launcherOption(): Option {
  return new Option('--launcher <path>', "SimLab's launcher, such as bin\\win64\\SimLab.bat");
}

export function timeoutOption(description: string): Option {
  return new Option('--timeout <minutes>', description).argParser((text) => {
    if (!(Number(text) > 0)) throw new InvalidArgumentError('Give a number above 0, such as 90 or 0.5.');
    return Number(text);
  });
}

/** Lines to follow the error that `--launcher` is missing. */
export async function listInstalledLaunchers(): Promise<string> {
  return (await installedLaunchers()).map((path) => `\n  installed: ${path}`).join('');
}
