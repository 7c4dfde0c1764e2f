import { existsSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import type { Convergence, Effect } from '../../../server/src/protocol/findings';
import { BRACKET_FILES, playBracket } from '../../support/bracket-study';
import { cli } from '../../support/cli';
import { folderWith, read } from '../../support/folder';

const MACRO = 'bracket.simlab.xml';

describe('report', () => {
  it('prints the findings as sentences and as numbers, of current runs alone', () => {
    const folder = folderWith(BRACKET_FILES);
    playBracket(folder);
    const numbers = (...args: string[]): { convergence: Convergence[]; effects: Effect[] } =>
      JSON.parse(cli(folder, 'report', MACRO, '--json', ...args).stdout);
    const { status, stdout } = cli(folder, 'report', MACRO);
    expect(status).toBe(0);
    expect(stdout).toMatch(/rest on 27 passed runs. Left out: 1 waiting .*\nWe guess that mesh_size is/);
    expect(stdout).toMatch(/Stress keeps rising[^]*The report is in bracket_report.html/);

    const { convergence, effects } = numbers();
    expect(convergence).toHaveLength(18);
    expect(convergence.find(({ rows }) => rows.join() === '4,3,2')).toMatchObject({
      result: 'Stress',
      parameter: 'mesh_size',
      verdict: 'converging',
      order: expect.closeTo(2, 5),
      extrapolated: expect.closeTo(150, 5),
    });
    expect(effects.slice(0, 2).map(({ parameter, change }) => [parameter, Math.round(change)])).toEqual([
      ['force', 276],
      ['mesh_size', -116],
    ]);
    expect(numbers('--mesh', 'force').convergence[0].parameter).toBe('force');

    writeFileSync(path.join(folder, 'cad/sharp.stp'), 'rounded');
    expect(numbers().convergence.map(({ verdict }) => verdict)).toEqual(Array(12).fill('converging'));
  });

  it('names the report after the table, and says so when no run has passed', () => {
    const folder = folderWith({ ...BRACKET_FILES, 'fine.csv': 'mesh_size\n1\n' });
    const { stdout, stderr } = cli(folder, 'report', MACRO, '--table', 'fine.csv', '--json');
    expect(JSON.parse(stdout)).toEqual({ convergence: [], effects: [] });
    expect(stderr).toContain('No run of the table has passed');
    expect(read(folder, 'fine_report.html')).toContain('<p>No run of the table has passed');
  });

  it('refuses an unknown mesh size, and never replaces a file that is no report', () => {
    const folder = folderWith(BRACKET_FILES);
    expect(cli(folder, 'report', MACRO, '--mesh', 'size')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('This macro has cad_file, mesh_size'),
    });
    expect(existsSync(path.join(folder, 'bracket_report.html'))).toBe(false);
    writeFileSync(path.join(folder, 'bracket_report.html'), 'My notes');
    expect(cli(folder, 'report', MACRO)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('was not replaced'),
    });
    expect(read(folder, 'bracket_report.html')).toBe('My notes');
  });
});
