import { mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ResultsDriver } from '../../tooling/workbench/results';
import { Workbench } from '../../tooling/workbench/workbench';
import { sample, sampleBytes } from '../support/samples';
import { standInLauncher } from '../support/stand-in';

describe("the first study on a user's own computer", () => {
  const altair = mkdtempSync(path.join(tmpdir(), 'altair-'));
  const installed = path.join(altair, '2025.1', 'SimLab', 'SimLab');
  let workbench: Workbench;

  beforeAll(async () => {
    workbench = await Workbench.start({
      env: { ALTAIR_HOME: altair },
      files: {
        'job.simlab.xml': sample('tables/job.simlab.xml'),
        'job.csv': 'load_case,mesh_size,force\nA,2,500\nB,3,800\nTotal,,1300\n',
        'job.xlsx': sampleBytes('tables/formula_never_calculated.xlsx'),
      },
    });
    const rules = [
      { at: 'RenameBody', does: 'fail' },
      { at: 'ImportStep', does: 'fail' },
    ] as const;
    mkdirSync(path.dirname(installed), { recursive: true });
    symlinkSync(standInLauncher(workbench.folder, rules), installed);
  });
  afterAll(async () => {
    await workbench?.close();
    rmSync(altair, { recursive: true });
  });

  it('leaves a Total row out with the light bulb, and shows which column each cell is in', async () => {
    await workbench.openFile('job.csv');
    await workbench.editor.goToText('Total');
    await workbench.editor.applyCodeAction('Leave this row out');
    await workbench.editor.root.locator('.view-line', { hasText: /#.Total/ }).waitFor();
    await workbench.editor.root.locator('.view-line', { hasText: /mesh_size.*3.*force.*800/ }).waitFor();
  });

  it("asks which table is meant, and names a workbook's mistake by its sheet and cell", async () => {
    await workbench.openFile('job.simlab.xml');
    await workbench.runCommand('SimLab: Run Study');
    await workbench.quickInput.pick('job.xlsx');
    const dialog = await workbench.dialog('sheet "Sheet1", cell C3');
    expect(await dialog.getByRole('button', { name: 'Show' }).count()).toBe(0);
    await workbench.page.keyboard.press('Escape');
  });

  it('offers the installed launcher, and then to check it', async () => {
    await workbench.runCommand('SimLab: Run Study');
    await workbench.quickInput.pick('job.csv');
    await (await workbench.dialog('Play 2 runs')).getByRole('button', { name: /^Play/ }).click();
    await workbench.quickInput.pick(installed);
    await new ResultsDriver(workbench).table.waitFor();
    await (await workbench.notification('Check once')).getByRole('button', { name: 'Check SimLab' }).click();
    await workbench.editor.root.getByText('of release 2025.1').waitFor();
    const report = await workbench.editor.text();
    expect(report).toContain('Nothing was found that speaks against a study');
    expect(report).not.toContain(tmpdir());
  });
});
