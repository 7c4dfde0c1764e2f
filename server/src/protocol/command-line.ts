/** How SimLab's launcher is started, so that no part of a path is ever taken for a command. */

export interface PlayRequest {
  readonly launcher: string;
  readonly script: string;
  readonly graphics: boolean;
}

export type CommandLine =
  | { readonly kind: 'process'; readonly program: string; readonly args: readonly string[] }
  /** For a batch file, which only cmd.exe can run. `line` follows `switches` as it is. */
  | { readonly kind: 'cmd'; readonly switches: readonly string[]; readonly line: string }
  | { readonly kind: 'refused'; readonly reason: string };

/** cmd.exe expands % even in quotes. The others act as soon as the launcher uses its argument without quotes. */
const SPECIAL_TO_CMD = /[%&^!"<>|\r\n]/;
/** No AutoRun commands, no expansion of `!`, and only the outermost quotes taken off the line. */
const CMD_SWITCHES = ['/d', '/v:off', '/s', '/c'];

export function needsCmd(launcher: string, platform: string): boolean {
  return platform === 'win32' && !/\.exe$/i.test(launcher);
}

export function isSpecialToCmd(path: string): boolean {
  return SPECIAL_TO_CMD.test(path);
}

export function commandLineFor({ launcher, script, graphics }: PlayRequest, platform: string): CommandLine {
  const flags = graphics ? [] : ['-nographics'];
  if (!needsCmd(launcher, platform))
    return { kind: 'process', program: launcher, args: ['-auto', script, ...flags] };
  for (const [path, cure] of [
    [launcher, 'As the launcher, choose a .bat file of your own that calls this one.'],
    [script, "Rename that file or folder, or play the script from SimLab's Advanced > Play."],
  ] as const) {
    const special = SPECIAL_TO_CMD.exec(path)?.[0];
    if (special !== undefined)
      return {
        kind: 'refused',
        reason: `${path} holds "${special}", which could be read as a command. ${cure}`,
      };
  }
  const words = [`"${launcher}"`, '-auto', `"${script}"`, ...flags];
  return { kind: 'cmd', switches: CMD_SWITCHES, line: `"${words.join(' ')}"` };
}
