/** The names of what we and SimLab keep in a run's folder. */

export const RUN_SCRIPT = 'run.py';
export const LAUNCHER_OUTPUT = 'launcher_output.txt';
/** The log's name in SimLab 2019.2, whatever the script is called. */
export const PROJECT_LOG = 'ProjectLogFile.txt';
export const RUN_LOGS = [logNameOf(RUN_SCRIPT), PROJECT_LOG];

export function logNameOf(scriptName: string): string {
  return `${scriptName.replace(/\.py$/i, '')}_LogFile.txt`;
}
