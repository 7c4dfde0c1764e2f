import type { Locator, Page } from 'playwright-core';
import { until } from './until';

/** Walks a list's focus down with the keyboard to the row with exactly this label. False if the list closes first. */
export async function reachesRow(list: Locator, label: string): Promise<boolean> {
  const focused = list.locator('.monaco-list-row.focused').getByText(label, { exact: true }).first();
  await until(`the list offers "${label}"`, async () => {
    // In this order, or a list that opens between the two looks gets a key too many. That closes a list of one row.
    if (!(await list.isVisible()) || (await focused.isVisible())) return true;
    await list.page().keyboard.press('ArrowDown');
    return false;
  });
  return focused.isVisible();
}

/** The same, for a list that may have yet to open. */
export function focusRow(list: Locator, label: string): Promise<void> {
  return until(`a list opens with "${label}"`, () => reachesRow(list, label));
}

/** The list that drops from the top of the window: the palette, a quick pick or an input box. */
export class QuickInput {
  readonly widget: Locator;
  readonly input: Locator;
  /** Only the rows in view exist. */
  readonly rows: Locator;

  constructor(private readonly page: Page) {
    this.widget = page.locator('.quick-input-widget');
    this.input = this.widget.locator('.quick-input-box input');
    this.rows = this.widget.locator('.quick-input-list .monaco-list-row');
  }

  /** Waits for the step that shows this text, in its title, its placeholder or a row. */
  async waitFor(text: string | RegExp): Promise<void> {
    const shown = this.widget.getByText(text).or(this.widget.getByPlaceholder(text));
    await shown.filter({ visible: true }).first().waitFor();
  }

  /** Chooses the row with exactly this label. */
  async pick(label: string): Promise<void> {
    await focusRow(this.widget, label);
    await this.page.keyboard.press('Enter');
  }

  /** Ticks or unticks a row of a multi-select list. Enter accepts the list. */
  async toggle(label: string): Promise<void> {
    await focusRow(this.widget, label);
    await this.page.keyboard.press('Space');
  }
}
