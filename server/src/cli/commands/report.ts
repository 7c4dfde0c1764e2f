import type { Command } from 'commander';
import { FileError } from '../../disk/file-error';
import { sentencesOf, type StudyFindings } from '../../protocol/findings';
import { writeReport } from '../../workspace/study/report';
import { encodingOption } from '../encoding-option';
import { print } from '../report';
import { attemptStudy, noteUnfollowedRename, openAndWarn, say, shownPath } from '../study-report';

interface ReportOptions {
  readonly table?: string;
  readonly encoding?: string;
  readonly mesh?: string;
  readonly json?: boolean;
}

export function addReport(program: Command): void {
  program
    .command('report')
    .description(
      "print what a study's runs say about the mesh and the parameters, and write NAME_report.html",
    )
    .argument('<file>', 'a macro file')
    .option('--table <file>', 'another table than NAME.csv')
    .addOption(encodingOption())
    .option('--mesh <name>', 'the parameter that is the mesh size, in place of our guess')
    .option('--json', 'print the convergence and the effects as numbers')
    .action((path: string, options: ReportOptions) => attemptStudy(() => report(path, options)));
}

async function report(path: string, { table, encoding, mesh, json }: ReportOptions): Promise<void> {
  await noteUnfollowedRename({ path, table, encoding });
  const study = await openAndWarn({ path, table, encoding }, { isForResults: true });
  const names = [...study.macro.parameters.keys()];
  if (mesh !== undefined && !names.includes(mesh))
    throw new FileError(
      path,
      `--mesh names "${mesh}", which is no parameter. This macro has ${names.join(', ')}.`,
    );
  const { findings, path: written } = await writeReport(study, mesh);
  const paragraphs = sentencesOf(findings).map((sentences) => sentences.join('\n'));
  const advice =
    findings.mesh.isGuess && findings.mesh.options.length > 0
      ? 'To name the mesh size yourself, add --mesh NAME.\n'
      : '';
  // The numbers do not say why an item is missing, so with --json the sentences go to the other stream.
  (json ? say : print)([...paragraphs, `${advice}The report is in ${shownPath(written)}.`].join('\n\n'));
  if (json) print(JSON.stringify(numbersOf(findings), undefined, 2));
}

function numbersOf({ results }: StudyFindings): object {
  return {
    convergence: results.flatMap(({ convergence }) => convergence),
    effects: results
      .flatMap(({ effects }) => effects)
      .sort((a, b) => Math.abs(b.change) - Math.abs(a.change)),
  };
}
