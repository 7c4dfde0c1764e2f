/** From the state of each folder to the record that the terminal, the results file and the view show. */
import type { RunRecord } from '../../protocol/run-records';
import { filesAmong, type RunDescription } from '../../study/stored-run';
import { changesSince, earlierRunFinder, movedWith, readOtherRuns } from './history';
import type { Run, Study } from './open';
import { updateRecord } from './record-file';
import { readEach, readState, type RunState } from './run-state';

export function readStates(study: Study): Promise<RunState[]> {
  return readEach(study.runs, ({ folder }) => readState(folder, study.mayFailIn));
}

/** Of the table's runs, in its order. */
export async function currentRecords(study: Study, states: readonly RunState[]): Promise<RunRecord[]> {
  const unpassed = states.filter(({ verdict }) => verdict.status !== 'passed').map(({ folder }) => folder);
  const others = unpassed.length > 0 ? await readOtherRuns(study.runsFolder, study, unpassed) : [];
  return recordsWith(study, states, others, study.parameters);
}

/** The table's runs, and then all others in the folder. Without `study`, the macro cannot be read. */
export async function allRecords(runsFolder: string, study: Study | undefined): Promise<RunRecord[]> {
  const states = study ? await readStates(study) : [];
  const revisited = states.map(({ folder }) => folder);
  const read = (): Promise<RunState[]> => readOtherRuns(runsFolder, study, revisited);
  let others = await read();
  const changes = study ? await changesSince(study, others) : [];
  // Asking what has changed may have proved a folder of format 3, and so completed its record.
  if (others.some(({ stored }, index) => stored?.id === '' && changes[index]?.length === 0)) {
    const fresh = new Map((await read()).map((state) => [state.folder, state]));
    others = others.map((state) => fresh.get(state.folder) ?? state);
  }
  const descriptions = others.map(({ stored }) => stored && movedWith(runsFolder, stored));
  const today = study?.runs.map(({ description }) => description) ?? [];
  const names = tellingParameters([...today, ...descriptions.filter((each) => each !== undefined)]);
  const current = study ? recordsWith(study, states, others, names) : [];
  return [
    ...current.map((record) => ({ ...record, current: true })),
    ...others.map((state, index) => ({
      ...recordOf(state, descriptions[index], names),
      current: false,
      changed: study
        ? changes[index]
        : ['The macro or its table cannot be read, so what has changed is not known.'],
    })),
  ];
}

/** Those that any run was given, and those whose default differs between runs. */
function tellingParameters(runs: readonly RunDescription[]): string[] {
  const values = new Map<string, Set<string>>();
  for (const run of runs)
    for (const [name, value] of Object.entries(run.arguments))
      values.set(name, (values.get(name) ?? new Set()).add(value));
  const given = new Set(runs.flatMap((run) => Object.keys(run.given)));
  return [...values].flatMap(([name, { size }]) => (size > 1 || given.has(name) ? name : []));
}

function recordsWith(
  study: Study,
  states: readonly RunState[],
  others: readonly RunState[],
  parameters: readonly string[],
): RunRecord[] {
  const earlierOf = earlierRunFinder(study, others);
  return study.runs.flatMap((run, index) => {
    const state = states[index];
    if (!state) return [];
    const record = recordOfRun(study, run, state, parameters);
    return record.status === 'passed' ? record : { ...record, earlier: earlierOf(run) };
  });
}

function recordOfRun(study: Study, run: Run, state: RunState, parameters = study.parameters): RunRecord {
  const record = recordOf(state, fullDescriptionOf(study, run, state), parameters);
  const failures = record.failures.map((failure) =>
    failure.step === undefined ? failure : { ...failure, line: study.stepLines[failure.step - 1] },
  );
  return { row: run.row, ...record, failures };
}

function recordOf(
  state: RunState,
  run: RunDescription | undefined,
  parameters: readonly string[],
): RunRecord {
  const { status, failures, warnings, results, units, startedAt, endedAt } = state.verdict;
  const sent = new Map(Object.entries(run?.arguments ?? {}));
  return {
    status,
    failures,
    warnings: [...warnings, ...(run?.warnings ?? [])],
    results,
    units,
    folder: state.folder,
    log: state.log,
    arguments: Object.fromEntries(parameters.map((name) => [name, sent.get(name) ?? ''])),
    remarks: { ...run?.rowRemarks, ...run?.remarks },
    inputs: Object.fromEntries(filesAmong(run?.inputs ?? [])),
    startedAt,
    endedAt,
  };
}

/** With what its record adds. A row and `--set` can be the same run, and neither takes the other's remarks away. */
export function fullDescriptionOf(
  { isFromTable }: Study,
  { description, warnings }: Run,
  { stored }: RunState,
): RunDescription {
  const rowRemarks = isFromTable || !stored ? description.rowRemarks : stored.rowRemarks;
  return {
    ...description,
    rowRemarks,
    remarks: { ...stored?.remarks, ...description.remarks },
    warnings: stored?.warnings ?? warnings(),
  };
}

/** Remarks and `<?may-fail?>` can change after a run has ended. Its record keeps up, for when the row is gone. */
export async function renewRecords(study: Study, states: readonly RunState[]): Promise<void> {
  const seen = new Set<string>();
  for (const [index, run] of study.runs.entries()) {
    const state = states[index];
    if (!state?.stored?.outcome || seen.has(run.folder)) continue;
    seen.add(run.folder);
    const { stored } = state;
    const { rowRemarks, remarks, mayFail } = fullDescriptionOf(study, run, state);
    if (
      JSON.stringify([rowRemarks, remarks, mayFail]) !==
      JSON.stringify([stored.rowRemarks, stored.remarks, stored.mayFail])
    )
      await updateRecord(run.folder, stored, { ...stored, rowRemarks, remarks, mayFail });
  }
}
