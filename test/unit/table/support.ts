import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { analyze } from '../../../server/src/macro/analyze';
import { readTable } from '../../../server/src/study/table';
import { decodeTable } from '../../../server/src/workspace/table/text';
import { describeProblem, Mistake } from '../../../server/src/study/table/findings';
import type { TableReading } from '../../../server/src/study/table/model';
import { readTableFile, surroundingsOf } from '../../../server/src/workspace/table/read';
import { folderWith } from '../../support/folder';
import { batchOf } from '../batch/support';

type Content = string | Uint8Array;

export function summaryOf({ runs, problems }: TableReading) {
  return {
    runs: runs.map((run) => Object.fromEntries(run.arguments)),
    mistakes: problems.filter(({ severity }) => severity === 'error').map(describeProblem),
    notes: problems.filter(({ severity }) => severity !== 'error').map(describeProblem),
  };
}

/** Like `batchOf`, with `read`, which gives a table to both readers, and fails unless they agree. */
export function bothReaders(macro: string, files: Record<string, Content> = {}) {
  const batch = batchOf(macro, files);
  const [macroPath, tablePath] = ['study.simlab.xml', 'study.csv'].map((name) =>
    path.join(batch.folder, name),
  );

  const readInTypeScript = async () => {
    try {
      const { text, mistake } = decodeTable(readFileSync(tablePath));
      if (mistake) throw new Mistake(mistake.message);
      const surroundings = { ...surroundingsOf(macroPath, tablePath), player: 'batch' as const };
      const summary = summaryOf(await readTable(analyze(macro).macros[0], text, surroundings));
      return summary;
    } catch (thrown) {
      if (!(thrown instanceof Mistake)) throw thrown;
      return { runs: [], mistakes: [thrown.message], notes: [] };
    }
  };

  const read = async (table?: Content) => {
    const played = batch.play(table, `import locale; locale.getpreferredencoding = lambda _: "utf-8"`);
    const { runs, mistakes, notes } = await readInTypeScript();
    expect(mistakes.toSorted()).toEqual(played.mistakes.toSorted());
    expect(batch.xmlOf(...runs)).toBe(played.sent);
    // The script words a note's place in its own way, and has two notes that only concern a batch.
    const ending = (note: string) => note.slice(-25);
    const printed = played.lines.filter((line) => /^Note: (?!The runs (share|will replace))/.test(line));
    expect(notes.map(ending).sort()).toEqual(
      printed.map((line) => ending(line.slice('Note: '.length))).sort(),
    );
    return { ...played, runs, notes };
  };
  return { ...batch, read };
}

/** A macro's table as a study reads it. */
export function studyOf(macro: string, files: Record<string, Content> = {}) {
  const folder = folderWith({ 'study.simlab.xml': macro, ...files });
  const pathOf = (name: string) => path.join(folder, name).replaceAll('\\', '/');
  const read = async (table?: Content, name = 'study.csv') => {
    if (table !== undefined) writeFileSync(pathOf(name), table);
    const file = await readTableFile(analyze(macro).macros[0], pathOf('study.simlab.xml'), pathOf(name));
    return { file, ...summaryOf(file) };
  };
  return { folder, pathOf, read };
}
