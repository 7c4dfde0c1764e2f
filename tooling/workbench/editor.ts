import type { Locator, Page } from 'playwright-core';
import { focusRow, type QuickInput } from './lists';
import { appears, succeedsSoon, until } from './until';

// An event of our own receives the selection, so the real clipboard keeps what a test put there.
const COPY_SELECTION = `(() => {
  const clipboardData = new DataTransfer();
  document.activeElement.dispatchEvent(new ClipboardEvent('copy', { clipboardData, bubbles: true }));
  return clipboardData.getData('text/plain');
})()`;

/** The text editor of the active group. */
export class Editor {
  readonly root: Locator;

  constructor(
    private readonly page: Page,
    private readonly quickInput: QuickInput,
  ) {
    this.root = page.locator('.editor-group-container.active .editor-instance > .monaco-editor');
  }

  /** The whole text, saved or not, with LF line ends. The page itself holds only the lines in view. */
  async text(): Promise<string> {
    await this.focus();
    await this.page.keyboard.press('ControlOrMeta+A');
    const text = await this.selectedText();
    await this.page.keyboard.press('ControlOrMeta+U');
    return text.replaceAll('\r\n', '\n');
  }

  selectedText(): Promise<string> {
    return this.page.evaluate<string>(COPY_SELECTION);
  }

  lens(title: string): Locator {
    return this.root.locator('.codelens-decoration a', { hasText: title });
  }

  /** When any extension adds a source of lenses, those in view go dead until VS Code has redrawn them. */
  async clickLens(title: string, answer: Locator): Promise<void> {
    await until(`the lens "${title}" answers`, async () => {
      if (await answer.isVisible()) return true;
      const lens = await this.lens(title).elementHandle();
      const isClicked = await succeedsSoon((timeout) => lens.click({ timeout })).catch(() => false);
      if (!isClicked) return false;
      // A lens that has stayed took the click, and a second one would run its command twice.
      await until(
        `the lens "${title}" answers or is redrawn`,
        async () => (await answer.isVisible()) || !(await lens.isVisible()),
      );
      return appears(answer);
    });
  }

  /** Types over the whole text, and leaves it unsaved. */
  async replaceText(text: string): Promise<void> {
    await this.focus();
    await this.page.keyboard.press('ControlOrMeta+A');
    await this.page.keyboard.insertText(text);
  }

  /** Puts the cursor at a place, counted from 1. */
  async goTo(line: number, column = 1): Promise<void> {
    await this.focus();
    await this.page.keyboard.press('Control+G');
    await this.quickInput.input.fill(`:${line}:${column}`);
    await this.quickInput.waitFor(`Go to line ${line} and character ${column}`);
    await this.page.keyboard.press('Enter');
    await this.quickInput.widget.waitFor({ state: 'hidden' });
  }

  /** Puts the cursor `offset` characters into the first occurrence of the text. */
  async goToText(text: string, offset = 0): Promise<void> {
    const contents = await this.text();
    const start = contents.indexOf(text);
    if (start < 0) throw new Error(`The editor does not hold "${text}":\n${contents}`);
    const before = contents.slice(0, start + offset);
    await this.goTo(before.split('\n').length, before.length - before.lastIndexOf('\n'));
  }

  /** Scrolls down until the line with the first occurrence of the text is at the top. */
  async scrollTo(text: string): Promise<void> {
    await this.goToText(text);
    const line = this.root.locator('.view-line', { hasText: text }).first();
    await until(`"${text}" is at the top`, async () => {
      const [frame, box] = await Promise.all([this.root.boundingBox(), line.boundingBox()]);
      if (frame && box && box.y - frame.y < box.height) return true;
      await this.page.keyboard.press('Control+ArrowDown');
      return false;
    });
  }

  /** Selects the first occurrence of the text. */
  async select(text: string): Promise<void> {
    await this.goToText(text);
    const presses = [...new Intl.Segmenter().segment(text)].map(() => 'Shift+ArrowRight');
    for (const key of presses) await this.page.keyboard.press(key);
  }

  /** Shows the hover at the cursor, asking again until one with this text comes: the server may be starting. */
  async hover(text: string | RegExp): Promise<Locator> {
    const hover = this.page.locator('.monaco-hover').filter({ visible: true });
    const wanted = hover.filter({ hasText: text });
    await this.focus();
    await until(`a hover shows ${String(text)}`, async () => {
      if (await hover.isVisible()) await this.page.keyboard.press('Escape');
      await this.page.keyboard.press('ControlOrMeta+K');
      await this.page.keyboard.press('ControlOrMeta+I');
      // Asking again cancels the request, so each is given its chance to be answered.
      return appears(wanted);
    });
    return wanted;
  }

  /** Opens the light bulb's menu, and gives its titles. The menu stays open. */
  async openLightBulb(): Promise<string[]> {
    const bulb = this.root.locator('.lightBulbWidget, [class*="codicon-gutter-lightbulb"]');
    await until('the light bulb opens its menu', async () => {
      if (await this.actionMenu.isVisible()) return true;
      // The bulb shows that the server is ready. But VS Code can lose it, as after a bulb in another file's margin.
      await appears(bulb.filter({ visible: true }).first());
      // The bulb lags behind the cursor, so a click could offer the actions of an earlier place.
      await this.page.keyboard.press('ControlOrMeta+.');
      return appears(this.actionMenu);
    });
    return this.actionMenu.locator('.monaco-list-row.action .title').allInnerTexts();
  }

  /** Chooses the code action with exactly this title from the light bulb. */
  async applyCodeAction(title: string): Promise<void> {
    await this.openLightBulb();
    await focusRow(this.actionMenu, title);
    await this.page.keyboard.press('Enter');
    await this.actionMenu.waitFor({ state: 'hidden' });
  }

  /** Renames the name that starts the first occurrence of the text, with F2. */
  async renameSymbol(text: string, newName: string): Promise<void> {
    await this.goToText(text);
    await this.page.keyboard.press('F2');
    await this.page.locator('.rename-box input:focus').fill(newName);
    await this.page.keyboard.press('Enter');
    // A key that moved the cursor before the server has answered would cancel the renaming.
    const lines = this.root.locator('.view-lines');
    await until(`${text} is renamed`, async () => !(await lines.innerText()).includes(text));
  }

  /** The CSS colour of the first token in view that holds the text. */
  async colourOf(text: string): Promise<string> {
    const token = this.root.locator('.view-line span[class*="mtk"]', { hasText: text }).first();
    return token.evaluate((element: unknown) => getComputedStyle(element).color);
  }

  async focus(): Promise<void> {
    await this.root.locator('textarea.inputarea').first().focus();
  }

  private get actionMenu(): Locator {
    return this.page.locator('.action-widget');
  }
}

// Runs in the page. The scripts are compiled without the DOM's types.
declare function getComputedStyle(element: unknown): { color: string };
