/** A CSV file as the editor shows it, saved or not. */
import { basename, dirname, join } from 'node:path';
import { stemOf } from '../../base/file-names';
import { isError } from '../../base/problems';
import { pathOf, uriOf } from '../../base/uris';
import { UNREADABLE } from '../../disk/encoding';
import { FileError } from '../../disk/file-error';
import { readSource } from '../../disk/source';
import { wrapperName } from '../../emit/generate';
import { MacroDocument, type SourceDocument } from '../../features/document';
import type { CheckedTable } from '../../features/table';
import type { Macro } from '../../macro/model';
import { readTable } from '../../study/table';
import { isMeantFor } from '../../study/table/edits';
import { describeProblem, WHOLE_TABLE } from '../../study/table/findings';
import type { Disk, TableProblem } from '../../study/table/model';
import { macroPathOfTable } from './find';
import { newerWorkbookThan, newerWorkbookWarning, surroundingsOf } from './read';

const MOST_NAMES_SEARCHED = 20_000;
const MISREAD =
  'This character cannot be read, as happens when Excel saves a plain "CSV". Click "Save as UTF-8" above the table before you edit it.';

/** The text of a file that is open in the editor. */
export type ShownText = (path: string) => string | undefined;

/** Undefined for a CSV file that is no macro's table, and while its macro has an error. */
export async function checkShownTable(
  document: SourceDocument,
  shownText: ShownText,
): Promise<CheckedTable | undefined> {
  const path = pathOf(document.uri);
  const macroPath = await macroPathOfTable(path);
  const macro = macroPath && (await soundMacroAt(macroPath, shownText));
  if (!macro || !isTableOf(macro, macroPath, path, document.text)) return undefined;
  try {
    return { document, macro, problems: await problemsOf(macro, macroPath, document) };
  } catch (thrown) {
    if (!(thrown instanceof SearchTooWide)) throw thrown;
    const message =
      'A * in this table searches too many files to be checked as you type. Run Study checks it.';
    return { document, macro, problems: [{ ...WHOLE_TABLE, severity: 'note', message, fixes: [] }] };
  }
}

async function problemsOf(
  macro: Macro,
  macroPath: string,
  document: SourceDocument,
): Promise<TableProblem[]> {
  const path = pathOf(document.uri);
  const unlimited = surroundingsOf(macroPath, path);
  const surroundings = { ...unlimited, disk: withLimitedSearch(unlimited.disk) };
  const problems = [...(await readTable(macro, document.text, surroundings)).problems];

  const start = document.text.indexOf(UNREADABLE);
  if (start >= 0) problems.push({ start, end: start + 1, severity: 'error', message: MISREAD, fixes: [] });
  const workbook = await newerWorkbookThan(path);
  if (workbook)
    problems.push({
      ...WHOLE_TABLE,
      severity: 'warning',
      message: newerWorkbookWarning(workbook, path),
      fixes: [],
    });
  const batchScript = join(dirname(macroPath), wrapperName(basename(macroPath), 'python-batch'));
  if (isFirstTable(macroPath, path) && (await surroundings.disk.kindOf(batchScript))) {
    const forBatch = await readTable(macro, document.text, { ...surroundings, player: 'batch' });
    problems.push(...onlyForBatch(forBatch.problems, problems));
  }
  return problems;
}

class SearchTooWide extends Error {}

/** A half-typed `D:/**` would search the whole drive at each keystroke. */
function withLimitedSearch(disk: Disk): Disk {
  const listed = new Set<string>();
  let found = 0;
  return {
    ...disk,
    async namesIn(folder) {
      const names = found > MOST_NAMES_SEARCHED ? [] : await disk.namesIn(folder);
      if (!listed.has(folder)) found += names.length;
      listed.add(folder);
      if (found > MOST_NAMES_SEARCHED) throw new SearchTooWide();
      return names;
    },
  };
}

/** NAME.csv is the table whatever it holds. NAME_tip.csv may be a file that the macro has exported. */
export function isTableOf(macro: Macro, macroPath: string, path: string, text: string): boolean {
  return isFirstTable(macroPath, path) || isMeantFor(macro, text);
}

function isFirstTable(macroPath: string, path: string): boolean {
  return basename(path).toLowerCase() === `${stemOf(basename(macroPath))}.csv`.toLowerCase();
}

/** A batch gives no run a folder of its own, so it refuses some tables that Run Study takes. */
function onlyForBatch(forBatch: readonly TableProblem[], forStudy: readonly TableProblem[]): TableProblem[] {
  const known = new Set(forStudy.map(describeProblem));
  return forBatch
    .filter((problem) => problem.severity === 'error' && !known.has(describeProblem(problem)))
    .map((problem) => ({
      ...problem,
      severity: 'warning',
      message: `Run Study takes this, but the batch script would send nothing: ${problem.message}`,
    }));
}

let lastAnalysed: MacroDocument | undefined;

async function soundMacroAt(path: string, shownText: ShownText): Promise<Macro | undefined> {
  try {
    const text = shownText(path) ?? (await readSource(path)).text;
    // Each keystroke in the table asks for the same macro.
    if (lastAnalysed?.text !== text) lastAnalysed = new MacroDocument(uriOf(path), text);
    const { macros, problems } = lastAnalysed.file;
    return macros.length === 1 && !problems.some(isError) ? macros[0] : undefined;
  } catch (thrown) {
    if (thrown instanceof FileError) return undefined;
    throw thrown;
  }
}
