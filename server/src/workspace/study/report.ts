/** Writes NAME_report.html: one file with a study's findings, plots, runs, steps and inputs. */
import { readFile } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative } from 'node:path';
import { version } from '../../../../package.json';
import { FileError, throwAny } from '../../disk/file-error';
import { readIfPresent, writeAll } from '../../disk/write';
import { stepNameOf } from '../../macro/steps';
import type { StudyFindings, StudyReport } from '../../protocol/findings';
import type { RunRecord } from '../../protocol/run-records';
import { sentArgument, sha256 } from '../../study/description';
import { findingsOf } from '../../study/findings';
import { isReport, reportPage } from '../../study/report-page';
import { MISSING } from '../../study/stored-run';
import { withSlashes } from '../../study/table/paths';
import type { Study } from './open';
import { outputsOf } from './places';
import { allRecords } from './records';

export async function writeReport(
  study: Study,
  mesh: string | undefined,
): Promise<{ findings: StudyFindings; path: string }> {
  throwAny(study.mistakes);
  const { macro, tablePath } = study;
  const { reportPath: path } = outputsOf(tablePath);
  const expected = await readIfPresent(path);
  if (expected?.length && !isReport(expected.toString()))
    throw new FileError(
      path,
      'This file is not a report of SimLab Macros, so it was not replaced. Rename it.',
    );

  const all = await allRecords(study.runsFolder, study);
  const runs = all.filter(({ current }) => current);
  const findings = findingsOf(macro, all, mesh);
  const unset = [...macro.parameters.keys()].filter((name) => !Object.hasOwn(runs[0]?.arguments ?? {}, name));
  const report: StudyReport = {
    title: basename(tablePath),
    origin: `Written by SimLab Macros ${version} on ${new Date().toISOString().slice(0, 16).replace('T', ' at ')} UTC.`,
    findings,
    // The page shows none of these, and they would be most of its size.
    runs: runs.map((run) => ({
      ...run,
      folder: basename(run.folder),
      log: undefined,
      inputs: {},
      earlier: undefined,
    })),
    steps: macro.steps.map((step) => ({
      name: stepNameOf(step),
      parameters:
        step.kind === 'call'
          ? []
          : [...new Set(step.values.flatMap(({ marks }) => marks.map(({ name }) => name)))],
      mayFail: step.mayFail,
    })),
    fixed: Object.fromEntries(unset.map((name) => [name, sentArgument(macro, name, undefined)])),
    inputs: await inputsOf(study, runs),
  };
  // The build puts the page's script and style sheet beside this bundle.
  const built = (name: string): Promise<string> => readFile(join(__dirname, name), 'utf8');
  const content = reportPage(report, await built('report.js'), await built('report.css'));
  await writeAll([{ path, content, expected }]);
  return { findings, path };
}

async function inputsOf(
  { macroPath, tablePath }: Study,
  runs: readonly RunRecord[],
): Promise<StudyReport['inputs']> {
  const digests = new Map<string, string>();
  for (const path of [macroPath, tablePath]) {
    const bytes = await readIfPresent(path);
    digests.set(path, bytes ? sha256(bytes) : MISSING);
  }
  for (const { inputs } of runs)
    for (const [path, digest] of Object.entries(inputs)) digests.set(path, digest);
  return [...digests].map(([path, digest]) => {
    const short = isAbsolute(path) ? relative(dirname(tablePath), path) : path;
    return { name: withSlashes(short.startsWith('..') ? path : short), digest };
  });
}
