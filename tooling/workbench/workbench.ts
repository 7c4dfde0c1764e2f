import { existsSync } from 'node:fs';
import path from 'node:path';
import type { FrameLocator, Locator, Page } from 'playwright-core';
import { Editor } from './editor';
import { launch, type Launched, type LaunchOptions } from './launch';
import { QuickInput, reachesRow } from './lists';
import { appears, succeedsSoon, until } from './until';

const THEMES = {
  light: { label: 'Light Modern', className: 'vs' },
  dark: { label: 'Dark Modern', className: 'vs-dark' },
  'high-contrast': { label: 'Dark High Contrast', className: 'hc-black' },
};

export type Theme = keyof typeof THEMES;

/** A real VS Code with the packaged extension installed, driven as a user drives it. */
export class Workbench {
  readonly page: Page;
  /** The workspace folder, which `close` removes. */
  readonly folder: string;
  readonly quickInput: QuickInput;
  readonly editor: Editor;

  private constructor(private readonly launched: Launched) {
    this.page = launched.page;
    this.folder = launched.folder;
    this.quickInput = new QuickInput(this.page);
    this.editor = new Editor(this.page, this.quickInput);
  }

  static async start(options: LaunchOptions = {}): Promise<Workbench> {
    const launched = await launch({
      ...options,
      settings: {
        // Editor.text reads by copying from the text area.
        'editor.emptySelectionClipboard': false,
        'editor.experimentalEditContextEnabled': false,
        // Screenshots come out alike from run to run.
        'editor.cursorBlinking': 'solid',
        'editor.minimap.enabled': false,
        'workbench.reduceMotion': 'on',
        ...options.settings,
      },
    });
    try {
      await launched.page.goto(launched.url.href);
      await launched.page.locator('.explorer-folders-view .monaco-list').waitFor({ state: 'attached' });
      return new Workbench(launched);
    } catch (error) {
      await launched.close();
      throw error;
    }
  }

  /** Opens a file of the workspace, and leaves the focus in its editor. */
  async openFile(name: string): Promise<void> {
    await this.choose(path.join(this.folder, name), path.basename(name));
    await this.waitForEditor(name);
    await this.editor.focus();
  }

  /** Waits until the active editor shows this file of the workspace. */
  async waitForEditor(name: string): Promise<void> {
    await until(`the editor shows ${name}`, async () => {
      const uri = await this.editor.root.getAttribute('data-uri');
      return decodeURIComponent(uri ?? '').endsWith(path.join(this.folder, name));
    });
  }

  /** Waits until a new wrapper has opened beside its macro file, and the focus has come back from it. */
  async waitForWrapper(wrapper: string, macroFile: string): Promise<void> {
    await this.page.getByRole('tab', { name: wrapper, selected: true }).waitFor();
    await this.waitForEditor(macroFile);
  }

  /** Runs a command by its full title in the palette, such as "SimLab: Extract Parameters". */
  async runCommand(title: string): Promise<void> {
    await this.choose(`>${title}`, title);
  }

  /** Waits for a notification that holds this text. */
  async notification(text: string | RegExp): Promise<Locator> {
    const toast = this.page.locator('.notification-toast', { hasText: text }).first();
    await toast.waitFor();
    return toast;
  }

  /** Waits for a modal dialog that holds this text. */
  async dialog(text: string | RegExp): Promise<Locator> {
    const dialog = this.page.locator('.monaco-dialog-box', { hasText: text });
    await dialog.waitFor();
    return dialog;
  }

  /** Answers the dialog that asks for a file, whose button has this label. */
  async chooseFile(file: string, label: string): Promise<void> {
    const { input, widget } = this.quickInput;
    const button = widget.getByRole('button', { name: label });
    await button.waitFor();
    // The dialog resets its text, and ignores its button, while it is listing a folder.
    await until(`${file} is chosen`, () =>
      succeedsSoon(async (timeout) => {
        if (await button.isVisible()) {
          await input.fill(file, { timeout });
          await button.click({ timeout });
        }
        await button.waitFor({ state: 'hidden', timeout });
      }),
    );
  }

  /** The content of the webview in view. Its locators wait for it to load. */
  webview(): FrameLocator {
    return this.page.frameLocator('iframe.webview:visible').frameLocator('#active-frame');
  }

  clipboardText(): Promise<string> {
    return this.page.evaluate<string>('navigator.clipboard.readText()');
  }

  async renameFile(name: string, newName: string): Promise<void> {
    const explorer = this.page.locator('.explorer-folders-view');
    const itemOf = (file: string): Locator => explorer.getByRole('treeitem', { name: file, exact: true });
    // The box for the name closes when the file's editor, which the click opens, takes the focus.
    await until(`${name} is renamed`, async () => {
      // When a new file shifts the rows under the mouse, a neighbour's tooltip covers this one.
      await this.page.mouse.move(0, 0);
      const isEntered = await succeedsSoon(async (timeout) => {
        await itemOf(name).click({ timeout });
        await itemOf(name).press('F2', { timeout });
        await explorer.locator('input').fill(newName, { timeout });
        await explorer.locator('input').press('Enter', { timeout });
      });
      // A file that moves to another folder keeps its name, so its row proves nothing.
      if (!isEntered && !existsSync(path.join(this.folder, newName))) return false;
      return appears(itemOf(path.basename(newName)));
    });
  }

  async setTheme(theme: Theme): Promise<void> {
    const { label, className } = THEMES[theme];
    await this.runCommand('Preferences: Color Theme');
    await this.quickInput.waitFor('Select Color Theme');
    await this.quickInput.input.fill(label);
    await this.quickInput.pick(label);
    await this.quickInput.widget.waitFor({ state: 'hidden' });
    await this.page.locator(`.monaco-workbench.${className}`).waitFor();
  }

  async screenshot(file: string): Promise<void> {
    await this.page.screenshot({ path: file, animations: 'disabled' });
  }

  close(): Promise<void> {
    return this.launched.close();
  }

  /** Types a query into Quick Open, and chooses the row with this label. */
  private async choose(query: string, label: string): Promise<void> {
    const { widget, input, rows } = this.quickInput;
    const offered = rows.getByText(label, { exact: true }).first();
    const answered = offered.or(widget.getByText(/^No matching/)).first();
    // The palette lists its commands once, as it opens, and extensions may add theirs later.
    // It also closes when an earlier command, on finishing, moves the focus.
    await until(`Quick Open offers "${label}"`, async () => {
      if (await widget.isVisible()) await this.page.keyboard.press('Escape');
      await this.page.keyboard.press('F1');
      if (!(await succeedsSoon((timeout) => input.fill(query, { timeout })))) return false;
      return (await appears(answered)) && (await offered.isVisible()) && reachesRow(widget, label);
    });
    await this.page.keyboard.press('Enter');
  }
}
