/** The runs that count, as points: a number for each parameter that varies. */
import { groupBy } from '../../base/collections';
import { counted } from '../../base/text';
import { filesOf } from '../../guess/meaning/files';
import type { Macro } from '../../macro/model';
import type { TypeName } from '../../macro/types';
import { readably, resultsColumnsOf, STATUSES, type ResultsColumn } from '../../protocol/results-table';
import type { RunRecord, RunStatus } from '../../protocol/run-records';
import { shortList, rowsNamed } from './wording';

/** A parameter that varies. */
export interface Factor {
  readonly name: string;
  readonly unit: string;
  readonly isNumber: boolean;
  /** Its place in a point. */
  readonly index: number;
  /** As a run has it, like "2 mm". */
  readonly textOf: (run: RunRecord) => string;
}

export interface Sample {
  readonly run: RunRecord;
  readonly row: number;
  /** A text is numbered by its first appearance. */
  readonly point: readonly number[];
}

/** The samples that have one result. */
export interface Measured {
  readonly result: ResultsColumn;
  readonly factors: readonly Factor[];
  readonly samples: readonly (Sample & { readonly value: number })[];
}

/** The id 31 is not more than the id 12. */
const NO_AMOUNTS: readonly TypeName[] = ['ids', 'names', 'text', 'path', 'flag', 'selection'];

const WHY_LEFT_OUT: Record<RunStatus, string> = {
  passed: 'with the values of an earlier row',
  failed: 'failed',
  unfinished: 'unfinished',
  running: 'still running',
  waiting: 'waiting to be played',
};

export function samplesOf(
  macro: Macro,
  runs: readonly RunRecord[],
): { factors: Factor[]; results: Measured[]; basis: string } {
  const passed = runs.filter(({ status, current }) => status === 'passed' && current !== false);
  const columns = resultsColumnsOf(passed);
  const exportNames = exportNamesIn(macro);
  const varied = columns
    .filter(({ kind, name }) => kind === 'parameter' && !exportNames.has(name))
    .map((given) => {
      const column = readably(given, passed);
      const type = macro.parameters.get(column.name)?.type.name ?? 'text';
      const values = passed.map(column.valueOf);
      const isNumber = column.isNumeric && !NO_AMOUNTS.includes(type) && !values.includes(undefined);
      const numbers = new Map(
        [...new Set(values)].map((value, at) => [value, isNumber ? Number(value) : at]),
      );
      return { column, isNumber, numbers };
    })
    .filter(({ numbers }) => numbers.size > 1);
  const factors = varied.map(({ column: { name, unit, textOf }, isNumber }, index): Factor => {
    return { name, unit, isNumber, index, textOf: (run) => `${textOf(run)} ${unit}`.trim() };
  });
  const all = passed.map((run): Sample => {
    const point = varied.map(({ column, numbers }) => numbers.get(column.valueOf(run)) ?? NaN);
    return { run, row: run.row ?? 1, point };
  });
  // A repeat is no further evidence, and would make scatter look like a law.
  const samples = [...groupBy(all, ({ point }) => point.join()).values()].flatMap((same) => same.slice(0, 1));
  const results = columns
    .filter(({ kind }) => kind === 'result')
    .map((result) => ({
      result,
      factors,
      samples: samples.flatMap((sample) => {
        const value = result.valueOf(sample.run);
        return typeof value === 'number' ? { ...sample, value } : [];
      }),
    }))
    .filter((measured) => measured.samples.length > 0);
  return { factors, results, basis: describeBasis(runs, samples) };
}

export function at({ point }: Sample, { index }: Factor): number {
  return point[index] ?? NaN;
}

/** The sets of samples that differ in this factor alone, each from its lowest value to its highest. */
export function linesAlong<Each extends Sample>(factor: Factor, samples: readonly Each[]): Each[][] {
  const lines = groupBy(samples, ({ point }) => point.with(factor.index, 0).join());
  return [...lines.values()].map((line) => line.sort((a, b) => at(a, factor) - at(b, factor)));
}

/** The parameters that only say where an export goes. Runs that differ in them alone compute the same. */
function exportNamesIn(macro: Macro): Set<string> {
  const written = filesOf(macro).filter(({ access, isDoubtful }) => access === 'write' && !isDoubtful);
  const values = new Set(written.flatMap(({ path, folder }) => [path.value, folder?.value]));
  const parameters = [...macro.parameters.values()];
  return new Set(
    parameters.flatMap(({ name, marks }) => (marks.every(({ value }) => values.has(value)) ? name : [])),
  );
}

function describeBasis(runs: readonly RunRecord[], samples: readonly Sample[]): string {
  const used = new Set(samples.map(({ run }) => run));
  const unused = runs.filter((run) => run.current !== false && !used.has(run));
  const others = runs.length - used.size - unused.length;
  const reasons = STATUSES.flatMap((status) => {
    const these = unused.filter((run) => run.status === status);
    return these.length > 0 ? `${these.length} ${WHY_LEFT_OUT[status]} (${rowsNamed(these)})` : [];
  });
  if (others > 0) reasons.push(`${others} that the table does not ask for today`);
  const warned = samples.filter(({ run }) => run.warnings.length > 0);
  const warning = warned[0]?.run.warnings[0]?.replace(/(?<=\.) [^]*/, '');
  return [
    used.size > 0
      ? `The findings rest on ${counted(used.size, 'passed run')}.`
      : 'No run of the table has passed, so there are no findings.',
    reasons.length > 0 && `Left out: ${shortList(reasons)}.`,
    warning !== undefined && `There is a warning on ${rowsNamed(warned)}, such as "${warning}"`,
  ]
    .filter(Boolean)
    .join(' ');
}
