import type { Command } from 'commander';
import { planConversion, type ConversionPlan } from '../../workspace/scripts/conversion';
import { diffOf } from '../diff';
import { attempt, print, printProblem, reportError } from '../report';

interface ConvertFlags {
  readonly library?: string;
  readonly write?: boolean;
}

export function addConvert(program: Command): void {
  program
    .command('convert')
    .description("move scripts' XML into a library, and replace it with calls")
    .argument('<path...>', 'Python scripts, or folders to search')
    .option('--library <file>', "the library (default: commands.simlab.xml in the scripts' common folder)")
    .option('--write', 'make the changes, instead of printing them as a diff')
    .action((paths: string[], options: ConvertFlags) => attempt(() => convertPaths(paths, options)));
}

async function convertPaths(paths: readonly string[], { library, write }: ConvertFlags): Promise<void> {
  const plan = await planConversion(paths, { library, onProgress: showProgress });
  plan.report.skipped.forEach(reportError);
  if (write) {
    const { written, report } = await plan.apply();
    for (const path of written) print(`wrote ${path}`);
    printReport(report);
    return;
  }
  printDiff(plan);
  printReport(plan.report);
  if (plan.scripts.length > 0)
    print('Nothing has been written. Run again with --write to make these changes.');
}

function printReport({
  unconverted,
  removedComments,
  cautions,
  summary,
  advice,
}: ConversionPlan['report']): void {
  for (const call of unconverted) printProblem(call, 'warning');
  for (const comment of removedComments) printProblem(comment, 'note');
  for (const { difference, remedy, ...place } of cautions)
    printProblem({ ...place, message: `Caution. ${difference} ${remedy}` }, 'warning');
  for (const line of [`${summary}.`, ...advice]) print(line);
}

/** A count that overwrites itself, and so is only for a terminal. */
function showProgress(read: number, total: number): void {
  if (!process.stderr.isTTY) return;
  process.stderr.clearLine(0);
  if (read + 1 < total) process.stderr.write(`Reading script ${read + 1} of ${total}\r`);
}

function printDiff({ scripts, library, wrappers }: ConversionPlan): void {
  if (scripts.length === 0) return;
  for (const change of [...scripts, library])
    if (change.after !== change.before) process.stdout.write(diffOf(change));
  for (const { path } of wrappers) print(`would generate ${path}`);
}
