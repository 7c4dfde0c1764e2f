import type { FrameLocator, Locator } from 'playwright-core';
import type { Workbench } from './workbench';

/** The page of "Show Results", found by its labels and roles as a screen reader finds it. */
export class ResultsDriver {
  readonly frame: FrameLocator;
  readonly table: Locator;
  readonly plot: Locator;
  readonly details: Locator;
  readonly findings: Locator;

  constructor(workbench: Workbench) {
    this.frame = workbench.webview();
    this.table = this.frame.getByRole('grid', { name: 'Runs' });
    this.plot = this.frame.getByRole('img');
    this.findings = this.frame.getByRole('region', { name: 'Findings' });
    this.details = this.frame.getByRole('region', { name: 'Selected run' });
  }

  /** Waits until the page counts exactly these runs, such as "3 passed", "1 failed". */
  async counts(...counts: string[]): Promise<void> {
    await this.frame
      .getByRole('status')
      .filter({ hasText: new RegExp(`^${counts.join('')}(?:\\d+ other runs? in the folder)?$`) })
      .waitFor();
  }

  button(name: string): Locator {
    return this.frame.getByRole('button', { name, exact: true });
  }

  /** By its number in the study's table. */
  row(row: number): Locator {
    return this.table.locator('tr', {
      has: this.frame.locator('td.of-row', { hasText: new RegExp(`^${row}$`) }),
    });
  }

  /** The cells under a heading, of the rows in view. */
  async column(heading: string): Promise<string[]> {
    const index = (await this.table.locator('th').allTextContents()).indexOf(heading);
    if (index < 0) throw new Error(`The table has no column "${heading}".`);
    return this.table.locator(`td:nth-child(${index + 1})`).allTextContents();
  }
}
