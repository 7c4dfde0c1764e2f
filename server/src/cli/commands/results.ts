import type { Command } from 'commander';
import { isScriptName } from '../../base/file-names';
import { FileError } from '../../disk/file-error';
import { describeFailure } from '../../protocol/results-table';
import { describeStatuses } from '../../study/wording';
import { declareEnded } from '../../workspace/study/elsewhere';
import { findStudy } from '../../workspace/study/open';
import { outputsOf } from '../../workspace/study/places';
import { readAllRuns, readResults } from '../../workspace/study/results';
import { readScriptLog } from '../../workspace/study/script-log';
import { encodingOption } from '../encoding-option';
import { attempt, fail, print, printProblem } from '../report';
import {
  attemptStudy,
  noteUnfollowedRename,
  openAndWarn,
  printAllRuns,
  printRecords,
  printResults,
  printWarning,
  say,
  shownPath,
} from '../study-report';

interface ResultsOptions {
  readonly table?: string;
  readonly encoding?: string;
  readonly all?: boolean;
  readonly ended?: boolean;
  readonly json?: boolean;
}

const NO_LOG = 'SimLab has left no log of this script beside it. Play the script first.';
const LOG_ALONE = 'This rests on the log alone. Only a study also checks the exports.';
const STALE_LOG =
  'The script, or the table of a batch script, has changed since it was played, so its log is of an earlier version.';

export function addResults(program: Command): void {
  program
    .command('results')
    .description("print what became of a study's runs, or of the steps of a script that was played")
    .argument('<file>', 'a macro file, or a Python script')
    .option('--table <file>', 'another table than NAME.csv')
    .addOption(encodingOption())
    .option(
      '--all',
      'list every run in the folder: also those of --set, of removed rows and of earlier files',
    )
    .option('--ended', 'say that no other computer is still playing a run, as after a job array')
    .option('--json', 'print a record for each run')
    .action((path: string, options: ResultsOptions, command: Command) => {
      if (!isScriptName(path)) return attemptStudy(() => showStudy(path, options));
      if (options.table !== undefined) command.error('error: --table is for a macro file, not for a script');
      if (options.encoding !== undefined) command.error('error: --encoding is for a table, not for a script');
      for (const flag of ['all', 'ended'] as const)
        if (options[flag]) command.error(`error: --${flag} is for a macro file, not for a script`);
      return attempt(() => showScript(path, options));
    });
}

async function showStudy(path: string, { table, encoding, all, ended, json }: ResultsOptions): Promise<void> {
  if (ended) await declareEnded(outputsOf((await findStudy({ path, table })).tablePath).runsFolder);
  const isRenamed = await noteUnfollowedRename({ path, table, encoding });
  if (all) {
    printAllRuns(await readAllRuns({ path, table, encoding }), json);
    return;
  }
  const study = await openAndWarn({ path, table, encoding }, { isForResults: true });
  // Writing would make the very folder that the old one is to become.
  printResults(study, await readResults(study, { write: !isRenamed }), json);
}

async function showScript(path: string, { json }: ResultsOptions): Promise<void> {
  const log = await readScriptLog(path);
  if (json)
    printRecords(log?.runs ?? [{ status: 'unfinished', failures: [{ reason: NO_LOG }], warnings: [] }]);
  if (!log) throw new FileError(path, NO_LOG);
  if (log.isStale) printWarning(path, STALE_LOG);
  if (log.runs.some(({ status }) => status !== 'passed')) fail();
  if (json) return;
  for (const { row, failures, warnings } of log.runs) {
    const prefix = row === undefined ? '' : `Row ${row}. `;
    for (const failure of failures) {
      // What has no place in the script is given at the log.
      const place =
        failure.line === undefined ? { path: shownPath(log.log), line: 1 } : { path, line: failure.line };
      printProblem({ ...place, column: 1, message: prefix + describeFailure(failure) }, 'error');
    }
    for (const warning of warnings) printWarning(log.log, prefix + warning);
  }
  const batchRuns = log.runs.filter(({ row }) => row !== undefined);
  if (log.runs.some(({ status }) => status === 'passed')) say(LOG_ALONE);
  print(`${path}: ${batchRuns.length > 0 ? describeStatuses(batchRuns) : `${log.runs[0]?.status ?? ''}.`}`);
}
