import { InvalidArgumentError, Option, type Command } from 'commander';
import { throwAny } from '../../disk/file-error';
import type { StudyResults } from '../../protocol/run-records';
import { describeProgress, IMPORTS_NOTHING } from '../../study/wording';
import { openMacroFile } from '../../workspace/macro-file';
import { findLauncher } from '../../workspace/study/launcher';
import { findStudy, writeStarter, type Study } from '../../workspace/study/open';
import { planStudy, prepareStudy } from '../../workspace/study/prepare';
import { playStudy } from '../../workspace/study/play';
import type { ProgressListeners } from '../../workspace/study/progress';
import { readResults } from '../../workspace/study/results';
import { encodingOption } from '../encoding-option';
import { interruptible } from '../interruption';
import { launcherOption, listInstalledLaunchers, timeoutOption } from '../launcher-options';
import { fail, print } from '../report';
import {
  attemptStudy,
  noteUnfollowedRename,
  openAndWarn,
  printRecords,
  printResults,
  printWarning,
  say,
  shownPath,
} from '../study-report';
import { followDefaults, generationOptionsOf } from '../wrappers';
import { addArgument } from './render';

interface RunOptions {
  readonly launcher?: string;
  readonly table?: string;
  readonly encoding?: string;
  readonly set?: ReadonlyMap<string, string>;
  readonly remark?: ReadonlyMap<string, string>;
  readonly jobs: number;
  readonly timeout?: number;
  readonly retryFailed?: boolean;
  readonly again?: boolean;
  readonly prepare?: boolean;
  readonly json?: boolean;
}

const CLEAR_LINE = '\r\x1B[K';

export function addRun(program: Command): void {
  program
    .command('run')
    .description("play each row of a macro's table in a SimLab of its own, and gather the results")
    .argument('<file>', 'a macro file')
    .addOption(launcherOption())
    .option('--table <file>', 'another table than NAME.csv')
    .addOption(encodingOption())
    .option('--set <name=value>', 'one run in place of the table; can be repeated', addArgument)
    .option('--remark <name=value>', 'a remark on the run of --set; can be repeated', addArgument)
    .addOption(
      new Option('--jobs <n>', 'runs at a time; each takes a licence').default(1).argParser(wholeNumber),
    )
    .addOption(timeoutOption('the limit for one run'))
    .option('--retry-failed', 'play the failed runs again')
    .option('--again', 'play the passed runs again; their earlier attempts are kept')
    .option('--prepare', 'play nothing, but print the path of each run.py that is still to be played')
    .option('--json', 'print a record for each run')
    .action((path: string, options: RunOptions, command: Command) =>
      attemptStudy(() => run(path, options, command)),
    );
}

export function wholeNumber(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number from 1.');
  return Number(text);
}

async function run(path: string, options: RunOptions, command: Command): Promise<void> {
  const { launcher, table, encoding, set, remark, prepare, json } = options;
  if (remark && !set)
    command.error('error: --remark is for the run of --set. In a table, add a column that starts with #');
  if (launcher === undefined && !prepare)
    command.error(
      `error: give SimLab's launcher with --launcher, or use --prepare${await listInstalledLaunchers()}`,
    );
  await noteUnfollowedRename({ path, table, encoding, set });
  const starter = await writeStarter({ path, table, set });
  if (starter !== undefined) {
    // With --prepare or --json, a program reads stdout.
    (prepare || json ? say : print)(`wrote ${shownPath(starter)}`);
    say('Nothing was played. Fill in a row for each run, and run this again.');
    if (json) printRecords([]);
    fail();
    return;
  }
  if (!set) {
    const own = await openMacroFile(shownPath((await findStudy({ path, table })).macroPath));
    await followDefaults(own, generationOptionsOf({ encoding }), say);
  }
  const study = await openAndWarn({ path, table, encoding, set, remarks: remark });
  if (study.importsNothing) printWarning(study.macroPath, IMPORTS_NOTHING);
  if (!json) {
    const { summary, counts } = await planStudy(study, options);
    say(
      counts.failed > 0 && !options.retryFailed
        ? `${summary} To play failed runs again, add --retry-failed.`
        : summary,
    );
  }
  if (launcher !== undefined && !prepare) {
    printResults(study, await play(study, findLauncher(launcher), options), json);
    return;
  }
  const { scripts, blocked } = await prepareStudy(study, options);
  if (json) printRecords((await readResults(study, { write: false })).runs);
  else scripts.forEach(print);
  throwAny(blocked);
}

async function play(study: Study, launcher: string, options: RunOptions): Promise<StudyResults> {
  const { jobs, timeout: timeoutMinutes, retryFailed, again, json } = options;
  const listeners = json ? {} : progressPrinter();
  try {
    return await interruptible((signal) => {
      signal.addEventListener('abort', () => {
        say(`${process.stderr.isTTY ? CLEAR_LINE : ''}Stopping. Finished runs are kept.`);
      });
      return playStudy(study, { launcher, jobs, timeoutMinutes, retryFailed, again, signal, ...listeners });
    });
  } finally {
    if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
  }
}

/** A terminal has one line that changes. A file or a pipe gets a line whenever a run or a step does. */
function progressPrinter(): ProgressListeners {
  const { stderr } = process;
  let printed = '';
  return {
    onProgress(progress) {
      if (stderr.isTTY)
        stderr.write(CLEAR_LINE + describeProgress(progress).slice(0, (stderr.columns || 80) - 1));
      else if (progress.running.length > 0 && printed !== (printed = JSON.stringify(progress.running)))
        say(describeProgress(progress));
    },
    onEnd(row, status) {
      say(`${stderr.isTTY ? CLEAR_LINE : ''}Row ${row}: ${status}.`);
    },
  };
}
