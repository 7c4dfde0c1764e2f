import { cpSync, readdirSync, renameSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import type { RunRecord } from '../../../server/src/protocol/run-records';
import { cli } from '../../support/cli';
import { playsOf, standInLauncher } from '../../support/stand-in';
import { copyOf, releasedJson, releasesWith } from './support';

/** What must last of a run. The wording of a reason may improve. */
const factsOf = ({ row, status, results, units, failures, warnings, folder }: RunRecord) => ({
  row,
  status,
  results,
  units,
  failedSteps: failures.map(({ step }) => step),
  hasWarnings: warnings.length > 0,
  // A run that is still to be played may get another folder.
  folder: status === 'waiting' ? undefined : path.basename(folder),
});

const WITHOUT_EVIDENCE = {
  status: 'unfinished' as const,
  results: {},
  units: {},
  failures: [{ reason: '' }],
  warnings: [''],
};

describe.each(releasesWith('studies'))('a study of %s', (release) => {
  const studies = Object.entries<RunRecord[]>(releasedJson(release, 'results.json')).map(
    ([macro, runs]): [string, RunRecord[]] =>
      // The release passed this run without evidence, so it is the one that is played again.
      macro.startsWith('no-statuses')
        ? [macro, runs.map((run) => ({ ...run, ...WITHOUT_EVIDENCE }))]
        : [macro, runs],
  );

  it.each(studies)('keeps its statuses and numbers, and plays no ended run again: %s', (macro, released) => {
    const folder = copyOf(release, 'studies');
    const records = (...args: string[]): RunRecord[] =>
      JSON.parse(cli(folder, ...args, macro, '--json').stdout);

    expect(records('results').map(factsOf)).toEqual(released.map(factsOf));

    rmSync(path.join(folder, macro.replace('.simlab.xml', '_results.csv')));
    const hasEnded = (_: unknown, index: number) => ['passed', 'failed'].includes(released[index].status);
    const played = records('run', '--launcher', standInLauncher(folder));
    expect(played.filter(hasEnded).map(factsOf)).toEqual(released.filter(hasEnded).map(factsOf));
    expect(playsOf(folder)).toHaveLength(released.length - released.filter(hasEnded).length);
  });
});

describe('a folder that format 3 wrote', () => {
  const results = (folder: string, study: string, ...args: string[]): RunRecord[] =>
    JSON.parse(cli(folder, 'results', `${study}/plate.simlab.xml`, '--json', ...args).stdout);

  it('shows the numbers of an earlier macro as earlier ones', () => {
    expect(results(copyOf('format-3', 'studies'), 'earlier-macro')[1]).toMatchObject({
      status: 'waiting',
      earlier: { results: { Stress: 233.891927 }, changed: ['Step 3, TetMesher, has changed.'] },
    });
  });

  it('is listed with --all, and is not played again by --set', () => {
    const folder = copyOf('format-3', 'studies');
    const other = { current: false, status: 'passed', arguments: { size: '0.5 mm' }, changed: [] };
    expect(results(folder, 'every-status', '--all').filter(({ current }) => !current)).toMatchObject([other]);
    const set = ['--set', 'size=0.5', '--launcher', standInLauncher(folder)];
    expect([cli(folder, 'run', 'every-status/plate.simlab.xml', ...set).status, playsOf(folder)]).toEqual([
      0,
      [],
    ]);
  });

  it('counts again once its CAD file is back, although that was away when it was first opened', () => {
    const folder = copyOf('format-3', 'studies');
    renameSync(path.join(folder, 'workbook/cad'), path.join(folder, 'away'));
    expect(results(folder, 'workbook')[0]).toMatchObject({
      status: 'waiting',
      earlier: { results: { Mass: 0.157 } },
    });
    renameSync(path.join(folder, 'away'), path.join(folder, 'workbook/cad'));
    expect(results(folder, 'workbook')[0]).toMatchObject({ status: 'passed', results: { Mass: 0.157 } });
  });

  it('does not count if it was renamed to have its run played again', () => {
    const folder = copyOf('format-3', 'studies');
    const runs = path.join(folder, 'workbook/plate_runs');
    const names = readdirSync(runs).filter((name) => !name.startsWith('.'));
    for (const name of names)
      cpSync(path.join(runs, name), path.join(runs, `${name}.old`), { recursive: true });
    rmSync(path.join(runs, names[0]), { recursive: true });
    const passed = results(folder, 'workbook').filter(({ status }) => status === 'passed');
    expect(passed.map((run) => path.basename(run.folder)).sort()).toEqual(names.slice(1));
  });

  it("gives its placed export's place to a new run, although nobody has read it yet", () => {
    const folder = copyOf('format-3', 'studies');
    writeFileSync(path.join(folder, 'placed-exports/plate.csv'), 'size,out\n7,there\n');
    const { status, stderr } = cli(
      folder,
      'run',
      'placed-exports/plate.simlab.xml',
      '--launcher',
      standInLauncher(folder),
    );
    expect(status, stderr).toBe(0);
  });

  it('takes no number from a placed export that was written after its run', () => {
    const folder = copyOf('format-3', 'studies');
    const later = new Date(Date.now() + 60_000);
    utimesSync(path.join(folder, 'placed-exports/there/tip.csv'), later, later);
    expect(results(folder, 'placed-exports')[1]).toMatchObject({
      status: 'unfinished',
      results: {},
      failures: [{ reason: expect.stringContaining('was changed after this run had ended') }],
    });
  });

  it('takes no number from an export that was overwritten before a later run claimed its place', () => {
    const folder = copyOf('format-3', 'studies');
    const kept = 'tip.plate_runs-2mm-here-c5ce70add9.csv';
    for (const [minutes, name] of [kept, '.simlab-runs/tip.csv.claims/run'].entries()) {
      const later = new Date(Date.now() + (minutes + 1) * 60_000);
      utimesSync(path.join(folder, 'placed-exports/here', name), later, later);
    }
    const { stdout } = cli(folder, 'results', 'placed-exports/plate.simlab.xml', '--all', '--json');
    expect(stdout).toContain(`${kept} was changed after this run had ended`);
  });

  it('keeps the numbers of a placed export where a slow copy has given the files new times', () => {
    const folder = copyOf('format-3', 'studies');
    const later = new Date(Date.now() + 60_000);
    for (const name of ['tip.csv', '.simlab-runs/tip.csv.claims/run'])
      utimesSync(path.join(folder, 'placed-exports/there', name), later, later);
    expect(results(folder, 'placed-exports')[1]).toMatchObject({ status: 'passed' });
  });
});
