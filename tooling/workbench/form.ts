import type { FrameLocator, Locator } from 'playwright-core';
import type { Workbench } from './workbench';

type SectionTitle = 'XML' | 'Call' | 'Function' | 'Unmarked values';

/** The form of "Open Preview", found by its labels and roles as a screen reader finds it. */
export class FormDriver {
  readonly frame: FrameLocator;

  constructor(private readonly workbench: Workbench) {
    this.frame = workbench.webview();
  }

  /** Opens the form of the active editor. */
  async open(): Promise<void> {
    await this.workbench.runCommand('SimLab: Open Preview');
    await this.settled();
  }

  /** Waits until the form shows the answer to all that was typed. */
  async settled(): Promise<void> {
    await this.frame.locator('main[aria-busy="false"]').waitFor();
  }

  field(name: string): Locator {
    return this.frame.getByLabel(name, { exact: true });
  }

  button(name: string): Locator {
    return this.frame.getByRole('button', { name, exact: true });
  }

  section(title: SectionTitle): Locator {
    return this.frame.getByRole('region', { name: title, exact: true });
  }

  async code(title: SectionTitle): Promise<string> {
    await this.settled();
    return (await this.section(title).locator('pre').textContent()) ?? '';
  }

  copyButton(title: SectionTitle): Locator {
    return this.section(title).getByRole('button', { name: /^Cop(y|ied)$/ });
  }

  /** Presses a section's Copy button, and gives what is then on the clipboard. */
  async copy(title: SectionTitle): Promise<string> {
    await this.settled();
    await this.copyButton(title).press('Enter');
    await this.copyButton(title).getByText('Copied').waitFor();
    return this.workbench.clipboardText();
  }
}
