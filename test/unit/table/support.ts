import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { analyze } from '../../../server/src/macro/analyze';
import { describeProblem } from '../../../server/src/study/table/findings';
import type { TableContext, TableReading } from '../../../server/src/study/table/model';
import { starterTable } from '../../../server/src/study/table/starter';
import { readTableFile } from '../../../server/src/workspace/table/read';
import { folderWith } from '../../support/folder';
import { rendered, type Arguments } from '../../support/generated';

type Content = string | Uint8Array;

export function summaryOf({ runs, problems }: TableReading) {
  return {
    runs: runs.map((run) => Object.fromEntries(run.arguments)),
    mistakes: problems.filter(({ severity }) => severity === 'error').map(describeProblem),
    notes: problems.filter(({ severity }) => severity !== 'error').map(describeProblem),
  };
}

/** A macro's table as a study reads it. */
export function studyOf(macro: string, files: Record<string, Content> = {}, player?: TableContext['player']) {
  const [parsed] = analyze(macro).macros;
  const starter = starterTable(parsed);
  const folder = folderWith({ 'study.simlab.xml': macro, ...(player && { 'study.csv': starter }), ...files });
  const pathOf = (name: string) => path.join(folder, name).replaceAll('\\', '/');
  /** What calls with these arguments send, one after another. */
  const xmlOf = (...runs: Arguments[]) =>
    runs
      .map((args) => {
        const result = rendered(macro, args);
        if ('refused' in result) throw new Error(result.refused);
        return result.xml;
      })
      .join('\n');
  const read = async (table?: Content, name = 'study.csv') => {
    if (table !== undefined) writeFileSync(pathOf(name), table);
    const file = await readTableFile(
      parsed,
      pathOf('study.simlab.xml'),
      pathOf(name),
      undefined,
      player && { player },
    );
    const summary = summaryOf(file);
    return { file, ...summary, sent: xmlOf(...summary.runs) };
  };
  return { folder, starter, pathOf, xmlOf, read };
}

/** The same as it is read for a batch script, which exports where the macro says. */
export const batchTableOf = (macro: string, files: Record<string, Content> = {}) =>
  studyOf(macro, files, 'batch');
