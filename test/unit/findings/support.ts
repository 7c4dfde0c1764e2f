import { analyze } from '../../../server/src/macro/analyze';
import type { RunRecord } from '../../../server/src/protocol/run-records';
import { findingsOf } from '../../../server/src/study/findings';
import { macro, step } from '../../support/recordings';

export type Row = Record<string, number | string>;

const [MACRO] = analyze(
  macro(
    step('ImportStep', 'FileName={{part:path=./a.stp}}'),
    step('SurfaceMesh', 'AverageElementSize={{size=4 mm}}'),
    step('Force', ...[...'abcdefghij'].map((name) => `Field_${name}={{${name}=1.5}}`)),
    step('ExportSlb', 'FileName={{saved_as:path=./a.slb}}'),
  ),
).macros;

/** Runs from row 2 on, whose Stress has SimLab's nine digits. */
export function runsOf<Each extends Row>(
  rows: Each[],
  stress: (row: Each, index: number) => number,
): RunRecord[] {
  return rows.map((row, index) => ({
    row: index + 2,
    status: 'passed',
    failures: [],
    warnings: [],
    folder: `/runs/${index}`,
    arguments: Object.fromEntries(Object.entries(row).map(([name, value]) => [name, String(value)])),
    results: { Stress: Number(stress(row, index).toPrecision(9)) },
    units: {},
    remarks: {},
    inputs: {},
  }));
}

export function found(runs: RunRecord[], mesh?: string) {
  const findings = findingsOf(MACRO, runs, mesh);
  const [stress] = findings.results;
  const changes = Object.fromEntries(
    stress?.effects.map(({ parameter, change }) => [parameter, change]) ?? [],
  );
  return { ...findings, ...stress, changes };
}

/** Numbers from 0 to 1, the same for one seed. */
export function randomFrom(seed: number) {
  let state = seed >>> 0;
  return () => {
    state = (state + 0x6d2b79f5) >>> 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

export function grid<Name extends string, Value extends number | string>(values: Record<Name, Value[]>) {
  return Object.entries<Value[]>(values).reduce(
    (rows, [name, each]) => rows.flatMap((row) => each.map((value) => ({ ...row, [name]: value }))),
    [{} as Record<Name, Value>],
  );
}

/** A Latin hypercube from 1 to 2, of the first `count` of the parameters a to j. */
export function hypercube(runs: number, count: number, random: () => number): Record<string, number>[] {
  const columns = [...'abcdefghij'].slice(0, count).map((name) => {
    const keyed = Array.from({ length: runs }, (_, index) => [random(), 1 + index / (runs - 1)]);
    return [name, keyed.sort((a, b) => a[0] - b[0]).map(([, value]) => Number(value.toFixed(4)))] as const;
  });
  return Array.from({ length: runs }, (_, run) =>
    Object.fromEntries(columns.map(([name, values]) => [name, values[run]])),
  );
}
