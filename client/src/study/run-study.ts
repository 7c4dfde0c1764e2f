/** "SimLab: Run Study": checks the table, asks, plays the runs, and tells what became of them. */
import * as vscode from 'vscode';
import type { RunRecord, StudyResults } from '../../../server/src/protocol/run-records';
import {
  CheckStudy,
  type PlayOptions,
  type ReadyStudy,
  type StudyFiles,
} from '../../../server/src/protocol/studies';
import type { CommandOptions } from '../commands/invocation';
import { fileNameOf } from '../documents';
import { asPlainMessage, showingRefusals } from '../failures';
import { findLauncher, isTrusted, offerAnotherLauncher } from '../play/launcher';
import { firstFewOf, saveChangesTo, showObstacles } from '../play/preparation';
import type { Server } from '../server';
import { ADD_RUNS } from './commands';
import { openTable } from './destinations';
import type { StudyPlays } from './plays';
import { countOf } from './wording';

const ADD_RECORDING = 'Add Recording';

export class StudyRunner {
  constructor(
    private readonly server: Server,
    private readonly plays: StudyPlays,
    private readonly showResults: (files: StudyFiles) => void,
  ) {}

  /** Settles when the study has ended, with all its runs. Undefined if nothing was played. */
  async run(files: StudyFiles, options: CommandOptions): Promise<readonly RunRecord[] | undefined> {
    if (!isTrusted('A study starts SimLab on the commands of a macro')) return undefined;
    this.plays.requireIdle(files);
    const again = (changed?: CommandOptions): Promise<unknown> =>
      showingRefusals(() => this.run(files, { ...options, ...changed }));

    await saveChangesTo([files.macro, files.table]);
    const check = await this.server.demand(CheckStudy, {
      ...files,
      retryFailed: options.retryFailed ?? false,
    });
    if (check.kind === 'starter written') {
      await openTable(files);
      void explainStarter(files, again);
      return undefined;
    }
    if (check.kind === 'mistakes') {
      const { mistakes } = check;
      void showObstacles(
        `Nothing was played: the study has ${countOf(mistakes.length, 'mistake')}.`,
        mistakes,
      );
      return undefined;
    }
    if (check.toPlay === 0) {
      this.showResults(files);
      void explainNothingToPlay(check, () => again({ retryFailed: true }));
      return undefined;
    }

    const answer = options.force ? 'play' : await askToPlay(files, check);
    if (answer === 'add recording')
      void vscode.commands.executeCommand('simlab.addRecording', { uri: files.macro, place: 'start' });
    if (answer === undefined || answer === 'add recording') return undefined;
    const retryFailed = answer === 'retry too' || (options.retryFailed ?? false);
    // The user has agreed to these runs already.
    const withChosenLauncher = (): unknown => again({ retryFailed, launcher: undefined, force: true });
    const launcher = await findLauncher(this.server, options.launcher, withChosenLauncher);
    if (launcher === undefined) return undefined;

    this.showResults(files);
    const outcome = await this.plays.play(files, { launcher, retryFailed, ...limitsFor(files) });
    if (outcome?.launcherProblem !== undefined)
      void offerAnotherLauncher(this.server, outcome.launcherProblem, withChosenLauncher);
    else if (outcome) void this.report(files, outcome, outcome.wasCancelled);
    for (const problem of outcome ? [...outcome.problems, ...outcome.notes] : [])
      void vscode.window.showWarningMessage(asPlainMessage(problem));
    return outcome?.runs;
  }

  private async report(
    files: StudyFiles,
    { runs, summary }: StudyResults,
    wasCancelled: boolean,
  ): Promise<void> {
    const name = fileNameOf(files.table);
    const message = asPlainMessage(
      wasCancelled ? `${name} was cancelled: ${summary} Run Study goes on from here.` : `${name}: ${summary}`,
    );
    const choice = await (wasCancelled || runs.every(({ status }) => status === 'passed')
      ? vscode.window.showInformationMessage(message, 'Show Results')
      : vscode.window.showWarningMessage(message, 'Show Results'));
    if (choice) this.showResults(files);
  }
}

async function askToPlay(
  { table }: StudyFiles,
  study: ReadyStudy,
): Promise<'play' | 'retry too' | 'add recording' | undefined> {
  const { toPlay, toRetry, summary, warnings, doubt } = study;
  const question = `Play ${countOf(toPlay, 'run')} of ${fileNameOf(table)}?`;
  const detail = [...(doubt === undefined ? [] : [doubt]), summary, ...firstFewOf(warnings)].join('\n\n');
  const play = doubt === undefined ? 'Play' : 'Play Anyway';
  const labels = toRetry > 0 ? [play, `Play, and Retry ${toRetry} Failed`] : [play];
  if (doubt !== undefined) labels.unshift(ADD_RECORDING);
  const choice = await (doubt === undefined && warnings.length === 0
    ? vscode.window.showInformationMessage(question, { modal: true, detail }, ...labels)
    : vscode.window.showWarningMessage(question, { modal: true, detail }, ...labels));
  if (choice === undefined) return undefined;
  if (choice === ADD_RECORDING) return 'add recording';
  return choice === play ? 'play' : 'retry too';
}

async function explainStarter({ table }: StudyFiles, run: () => unknown): Promise<void> {
  const message = `Each row of ${fileNameOf(table)} is one run. Add Runs writes the rows from lists and ranges. Or type them, here or in a spreadsheet. What you leave out stays as recorded.`;
  const choice = await vscode.window.showInformationMessage(asPlainMessage(message), 'Add Runs', 'Run Study');
  if (choice === 'Add Runs') await vscode.commands.executeCommand(ADD_RUNS, vscode.Uri.parse(table));
  else if (choice) await run();
}

async function explainNothingToPlay({ summary, toRetry }: ReadyStudy, retry: () => unknown): Promise<void> {
  const labels = toRetry > 0 ? ['Retry Failed'] : [];
  if (await vscode.window.showInformationMessage(asPlainMessage(summary), ...labels)) await retry();
}

/** A setting can hold anything, whatever its schema says. */
function limitsFor({ table }: StudyFiles): Pick<PlayOptions, 'jobs' | 'timeoutMinutes'> {
  const settings = vscode.workspace.getConfiguration('simlab.study', vscode.Uri.parse(table));
  const [jobs, minutes] = [Number(settings.get('jobs')), Number(settings.get('timeoutMinutes'))];
  return { jobs: jobs >= 1 ? Math.floor(jobs) : 1, timeoutMinutes: minutes > 0 ? minutes : undefined };
}
