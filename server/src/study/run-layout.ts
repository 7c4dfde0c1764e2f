/** The names of what we and SimLab keep in a run's folder. */

export const RUN_RECORD = 'run.json';
export const RUN_SCRIPT = 'run.py';
/** run.py notes here how far it has come. */
export const RUN_NOTES = 'run_progress.txt';
export const LAUNCHER_OUTPUT = 'launcher_output.txt';
/** The log's name in SimLab 2019.2, whatever the script is called. */
export const PROJECT_LOG = 'ProjectLogFile.txt';
export const RUN_LOGS = [logNameOf(RUN_SCRIPT), PROJECT_LOG];
export const RESERVED_NAMES = [RUN_RECORD, RUN_SCRIPT, RUN_NOTES, LAUNCHER_OUTPUT, ...RUN_LOGS];

/** Holds an earlier attempt. It is `attempt-earlier` until all of the attempt's files are in it. */
export const ATTEMPT_FOLDER = /^attempt-(\d+|earlier)$/;

export function logNameOf(scriptName: string): string {
  return `${scriptName.replace(/\.py$/i, '')}_LogFile.txt`;
}
