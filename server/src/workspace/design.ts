/** Adds runs to a study's table, which may be missing. Only `designOnDisk` gives anything to write. */
import { existsSync } from 'node:fs';
import { basename, join, parse } from 'node:path';
import { isMacroFileName } from '../base/file-names';
import { replace } from '../base/text';
import { encode, UNREADABLE, UTF_8, decode } from '../disk/encoding';
import { FileError, fileErrorsIn, throwAny } from '../disk/file-error';
import { editedBytes } from '../disk/source';
import type { Write } from '../disk/write';
import type { Macro } from '../macro/model';
import type { Design, TypedVariation } from '../protocol/design';
import { addDesign, readBeforeAdding } from '../study/design';
import { readVariation } from '../study/design/variations';
import { columnsOf } from '../study/table/columns';
import { describeProblem, Mistake } from '../study/table/findings';
import type { TableProblem, TableReading } from '../study/table/model';
import { findStudy, macroToVary, type StudyRequest } from './study/open';
import {
  bytesOf,
  defaultTablePath,
  newerWorkbookThan,
  newerWorkbookWarning,
  surroundingsOf,
  WORKBOOK_EXTENSIONS,
} from './table/read';
import { requireOneTable } from './table/rivals';
import { decodeTable } from './table/text';

export interface StudyToDesign {
  readonly macro: Macro;
  readonly macroPath: string;
  readonly tablePath: string;
}

export interface DesignOutcome {
  readonly text: string;
  readonly summary: string;
  readonly warnings: readonly FileError[];
}

export async function openForDesign(request: StudyRequest): Promise<StudyToDesign> {
  const { macroPath, tablePath } = await findStudy(request);
  const macro = await macroToVary(macroPath);
  if (request.table === undefined && isMacroFileName(request.path))
    await requireOneTable(macro, macroPath, request.encoding);
  return { macro, macroPath, tablePath };
}

/** For a workbook: a CSV file beside it. A CSV file of the workbook's own name would be read in its place. */
export function secondTableFor({ tablePath }: StudyToDesign): string | undefined {
  const { dir, name } = parse(tablePath);
  return isWorkbook(tablePath) ? join(dir, `${name}_more.csv`) : undefined;
}

/** Undefined for a range that has no count. */
export function listValues(study: StudyToDesign, typed: TypedVariation): Promise<string[] | undefined> {
  const { macro, macroPath, tablePath } = study;
  return refusing(study, async () => {
    const { values } = await readVariation(typed, columnsOf(macro), surroundingsOf(macroPath, tablePath));
    return values?.map((value) => value ?? 'as recorded');
  });
}

/** Refuses a table with a mistake: new rows could change what an ambiguous cell is taken for. */
export async function runsSoFar(
  { macro, macroPath, tablePath }: StudyToDesign,
  text: string,
): Promise<TableReading['runs']> {
  const start = text.indexOf(UNREADABLE);
  const message = 'This character cannot be read. Click "Save as UTF-8" above the table before you add runs.';
  if (start >= 0) throw fileErrorsIn({ path: tablePath, text })({ start, message });
  const { runs, problems } = await readBeforeAdding(macro, text, surroundingsOf(macroPath, tablePath));
  throwAny(placed(problems, tablePath, text));
  return runs;
}

/** `text` is "" for a missing table. `encoding` is what the table will be saved in. */
export async function designTable(
  study: StudyToDesign,
  { text, encoding = UTF_8 }: { readonly text: string; readonly encoding?: string },
  design: Design,
): Promise<DesignOutcome> {
  const { macro, macroPath, tablePath } = study;
  const earlier = await runsSoFar(study, text);
  const designed = await refusing(study, () =>
    addDesign(macro, { text, earlier }, design, surroundingsOf(macroPath, tablePath)),
  );
  if (
    decode(encode(designed.text, { encoding, hasMark: false }), encoding).text.trim() !== designed.text.trim()
  )
    throw new FileError(
      tablePath,
      `These values cannot be written in ${encoding}. Save the table as UTF-8 first.`,
    );
  const workbook = await newerWorkbookThan(tablePath);
  const warnings = [
    ...(workbook ? [new FileError(tablePath, newerWorkbookWarning(workbook, tablePath))] : []),
    ...placed(designed.warnings, tablePath, designed.text),
  ];
  return { ...designed, warnings };
}

/** The same for the table as it is saved. There is nothing to write if it has all the runs. */
export async function designOnDisk(
  study: StudyToDesign,
  named: string | undefined,
  design: Design,
): Promise<DesignOutcome & { readonly write?: Write }> {
  const path = study.tablePath;
  await refuseWorkbook(study);
  const bytes = existsSync(path) ? await refusing(study, () => bytesOf(path)) : undefined;
  // Without the byte-order mark, Excel reads and saves a new table in the system's code page.
  const table = decodeTable(bytes?.length ? bytes : Buffer.from('\uFEFF'), named);
  if (table.mistake) throw fileErrorsIn({ path, text: table.text })(table.mistake);
  const outcome = await designTable(study, table, design);
  if (outcome.text === table.text) return outcome;
  const content = editedBytes({ ...table, path }, [
    replace({ start: 0, end: table.text.length }, outcome.text),
  ]);
  return { ...outcome, write: { path, content, expected: bytes } };
}

async function refuseWorkbook(study: StudyToDesign): Promise<void> {
  const usual = await defaultTablePath(study.macroPath);
  const wouldHideUsual = !existsSync(study.tablePath) && parse(usual).name === parse(study.tablePath).name;
  const workbook = wouldHideUsual && isWorkbook(usual) ? usual : study.tablePath;
  const second = secondTableFor({ ...study, tablePath: workbook });
  if (second === undefined) return;
  throw new FileError(
    workbook,
    `We do not write workbooks. Add the runs to a second table beside this one, with --table ${basename(second)}.`,
  );
}

function isWorkbook(path: string): boolean {
  return WORKBOOK_EXTENSIONS.includes(parse(path).ext.toLowerCase());
}

function placed(problems: readonly TableProblem[], path: string, text: string): FileError[] {
  const errorAt = fileErrorsIn({ path, text });
  return problems.map((problem) => errorAt({ start: problem.start, message: describeProblem(problem) }));
}

async function refusing<Result>({ tablePath }: StudyToDesign, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (thrown) {
    throw thrown instanceof Mistake ? new FileError(tablePath, thrown.message) : thrown;
  }
}
