import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { unzipSync } from 'fflate';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { vsixPath } from '../../tooling/support/paths';
import { Workbench } from '../../tooling/workbench/workbench';
import { sampleBytes } from '../support/samples';

const PATIENTLY = { timeout: 60_000 };

it('the .vsix holds whatever its pages link to', () => {
  const files = unzipSync(readFileSync(vsixPath));
  const links = Object.keys(files)
    .filter((name) => name.endsWith('.md'))
    .flatMap((page) =>
      Array.from(
        Buffer.from(files[page])
          .toString()
          .matchAll(/\]\((?!https?:|command:|#)([^)#]+)/g),
        ([, target]) => path.posix.join(path.posix.dirname(page), target),
      ),
    );

  expect(links).toContain('extension/docs/tutorial.md');
  expect(links.filter((target) => !(target in files))).toEqual([]);
});

describe('with nothing but the installed extension', () => {
  let workbench: Workbench;
  const heading = (name: string) => workbench.webview().getByRole('heading', { name, exact: true });

  beforeAll(async () => {
    workbench = await Workbench.start({
      files: { 'a.simlab.xml': '<A UUID="1">\n<Face>4,7</Face>\n<Edge>4,,</Edge>\n</A>' },
    });
  });
  afterAll(() => workbench?.close());

  it('the manual opens, and leads to the tutorial with its pictures', async () => {
    await workbench.runCommand('SimLab: Open Manual');
    await workbench.webview().locator('a[data-href="docs/tutorial.md"]').first().click();

    const picture = workbench.webview().locator('img[data-src^="images/"]').first();
    await expect
      .poll(() => picture.evaluate((image: HTMLImageElement) => image.naturalWidth).catch(() => 0), PATIENTLY)
      .toBeGreaterThan(0);
    await workbench.runCommand('View: Close All Editor Groups');
  });

  it("a problem's code leads to its explanation", async () => {
    await workbench.openFile('a.simlab.xml');
    await workbench.runCommand('Problems: Focus on Problems View');
    await workbench.page.locator('.markers-panel').locator('a', { hasText: 'missing-comma' }).click();

    await heading('missing-comma').waitFor();
    const isInView = (code: string) =>
      heading(code).evaluate((element) => {
        const { top, bottom } = element.getBoundingClientRect();
        return bottom > 0 && top < 100;
      });
    await expect.poll(() => isInView('missing-comma'), PATIENTLY).toBe(true);

    for (const code of ['doubled-comma', 'missing-comma', 'doubled-comma']) {
      await workbench.page.locator('.markers-panel').locator('a', { hasText: code }).click();
      await expect.poll(() => isInView(code).catch(() => false), PATIENTLY).toBe(true);
      expect(await workbench.page.locator('.editor-group-container').count()).toBe(2);
    }
    await workbench.runCommand('View: Close All Editor Groups');
  });

  it('the examples are copied, and never over the work in an earlier copy', async () => {
    const copy = path.join(workbench.folder, 'simlab-examples');
    const openExample = async () => {
      await workbench.runCommand('SimLab: Open Example');
      await workbench.quickInput.pick(path.basename(workbench.folder));
      await workbench.waitForEditor('simlab-examples/hinge_study.py');
      await workbench.runCommand('View: Close All Editor Groups');
    };

    await openExample();
    expect(readFileSync(path.join(copy, 'hinge_study.py'))).toEqual(sampleBytes('hinge_study.py'));
    expect(readdirSync(path.join(copy, 'cad'))).toContain('lever.stp');

    writeFileSync(path.join(copy, 'hinge_study.py'), '# mine');
    await openExample();
    expect(readFileSync(path.join(copy, 'hinge_study.py'), 'utf8')).toBe('# mine');
    expect(existsSync(path.join(copy, 'simlab-examples'))).toBe(false);
  });
});
