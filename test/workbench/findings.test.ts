import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { projectRoot } from '../../tooling/support/paths';
import { launchBrowser, openPage } from '../../tooling/workbench/browser';
import { ResultsDriver } from '../../tooling/workbench/results';
import { extractTheHinge, saveReport, studyTheMesh } from '../../tooling/workbench/tutorial';
import { Workbench } from '../../tooling/workbench/workbench';
import { BRACKET_FILES, MARKUP, playBracket } from '../support/bracket-study';

/** The colour of the clipboard picture's corner, and a digest of all its bytes. */
const COPIED_PICTURE = `(async () => {
  const blob = await (await navigator.clipboard.read())[0].getType('image/png');
  const context = new OffscreenCanvas(1, 1).getContext('2d');
  context.drawImage(await createImageBitmap(blob), 0, 0);
  const digest = await crypto.subtle.digest('SHA-256', await blob.arrayBuffer());
  return [context.getImageData(0, 0, 1, 1).data.join(), new Uint8Array(digest).join()];
})()`;

const EXAMPLE = ['hinge_study.py', 'cad/hinge.stp'].map((name) => [
  name,
  readFileSync(path.join(projectRoot, 'examples', name)),
]);

let workbench: Workbench;
beforeAll(async () => {
  workbench = await Workbench.start({
    files: { ...BRACKET_FILES, ...Object.fromEntries(EXAMPLE) },
    settings: { 'workbench.colorTheme': 'Default Dark Modern' },
  });
});
afterAll(() => workbench?.close());

it('the example goes from its recording to a sentence on convergence and a report, with no row typed', async () => {
  await extractTheHinge(workbench);
  const { findings } = await studyTheMesh(workbench);
  expect(await findings.innerText()).toContain('Left out: 1 failed (row 2).');
  // The stand-in's stress is 250 - 3.1 * size^1.5.
  expect(readFileSync(await saveReport(workbench, 'hinge_study'), 'utf8')).toContain('It tends to 250,');
});

describe('the findings of a grid of 27 runs', () => {
  let results: ResultsDriver;
  const choose = (list: string, label: string) =>
    results.frame.getByLabel(list, { exact: true }).selectOption({ label });
  const plotted = () => results.plot.getAttribute('aria-label');

  beforeAll(async () => {
    await workbench.runCommand('Notifications: Clear All Notifications');
    await workbench.runCommand('View: Close All Editors');
    results = new ResultsDriver(workbench);
    playBracket(workbench.folder);
    await workbench.openFile('bracket.simlab.xml');
    await workbench.runCommand('SimLab: Show Results');
    await results.counts('27 passed', '1 waiting');
  });

  it('stand above the plot, and follow the choice of the mesh size', async () => {
    await results.findings.getByText(/^Stress keeps rising as the mesh gets finer/).waitFor();
    expect(await results.findings.getByRole('figure').innerText()).toMatch(
      /force\s+\+276\s+mesh_size\s+-116/,
    );
    await results.findings.getByText('Mesh size (our guess)').waitFor();
    await choose('Mesh size', 'force');
    await results.findings
      .getByText(/finest runs.*: force 500, 1000 and 1500 N/)
      .first()
      .waitFor();
    await choose('Mesh size', 'mesh_size');
    await results.findings
      .getByText(/finest runs.*: mesh_size 2.5, 5 and 10 mm/)
      .first()
      .waitFor();
  });

  it('copies all rows of the table, and a light plot that shows no selection', async () => {
    const copyPlot = async () => {
      await results.button('Copy Plot').click();
      await results.button('Copied').waitFor();
      return workbench.page.evaluate<string[]>(COPIED_PICTURE);
    };
    const unselected = await copyPlot();
    expect(unselected[0]).toBe('255,255,255,255');
    await results.table.press('Home');
    await results.details.waitFor();
    await results.table.press('Control+C');
    const rows = async () => (await workbench.clipboardText()).split('\n').filter(Boolean);
    await expect.poll(rows, { timeout: 60_000 }).toHaveLength(29);
    expect(await copyPlot()).toEqual(unselected);
  });

  it('colours and filters the runs as the user chooses', async () => {
    expect(await plotted()).toMatch(/27 passed runs. Colours: cad_file = plain.stp; cad_file = ribbed.stp; /);
    await choose('Parameter', 'mesh_size (mm)');
    await choose('Colour by', 'force (N)');
    await choose('Filter by cad_file', 'cad_file = sharp.stp');
    expect(await plotted()).toBe(
      'Stress against mesh_size (mm), for 9 passed runs. Colours: force = 500 N; force = 1000 N; force = 1500 N',
    );
    await results.button('Copy Table').click();
    await results.button('Copied').waitFor();
    expect((await workbench.clipboardText()).match(/sharp.stp/g)).toHaveLength(9);
  });

  it('says which runs the verdict on another result is about', async () => {
    expect((await results.findings.innerText()).match(/This rests on the 3 finest runs, with/g)).toHaveLength(
      2,
    );
  });

  it('follows a CAD file that is replaced, and put back', async () => {
    const part = path.join(workbench.folder, 'cad/sharp.stp');
    writeFileSync(part, 'another');
    await results.counts('18 passed', '10 waiting');
    writeFileSync(part, 'sharp');
    await results.counts('27 passed', '1 waiting');
  });

  it('saves a report that opens offline, with all the runs, and keeps text as text', async () => {
    const report = await saveReport(workbench, 'bracket');
    const browser = await launchBrowser();
    try {
      const page = await openPage(browser);
      const trouble: string[] = [];
      page.on('pageerror', ({ message }) => trouble.push(message));
      page.on('console', (message) => trouble.push(message.text()));
      page.on(
        'request',
        (request) => /_report.html$|^data:/.test(request.url()) || trouble.push(request.url()),
      );
      await page.goto(pathToFileURL(report).href);
      const section = (name: string) => page.getByRole('region', { name, exact: true });
      expect(await section('Stress').innerText()).toContain('Stress keeps rising');
      expect(await section(`Sag ${MARKUP}`).getByRole('img').count()).toBe(3);
      expect(await section('Runs').locator('tbody tr').count()).toBe(28);
      expect(await section('Runs').innerText()).toContain(`\t${MARKUP}`);
      expect(await section('Steps').getByRole('listitem').nth(1).innerText()).toBe('SurfaceMesh mesh_size');
      expect(await section('Inputs').innerText()).toContain(
        `cad/sharp.stp\t${createHash('sha256').update('sharp').digest('hex')}`,
      );
      // The width of the text on a sheet of A4.
      await page.emulateMedia({ media: 'print' });
      await page.setViewportSize({ width: 672, height: 1000 });
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(672);
      expect(trouble).toEqual([]);
    } finally {
      await browser.close();
    }
  });
});
