import { button, element } from '../../shared/dom';
import { Section, type SectionOptions } from '../section';
import { CodeView } from './code-view';

export interface PaneOptions extends Omit<SectionOptions, 'body'> {
  /** Tells whether the text is on the clipboard. */
  readonly copy: () => Promise<boolean>;
}

/** A section of code with its Copy button. */
export class Pane {
  readonly root: HTMLElement;
  readonly code = new CodeView();
  /** Stands above the code. */
  readonly notice = element('p', { className: 'notice', role: 'status', hidden: true });
  private readonly section: Section;
  private readonly copyButton: HTMLButtonElement;

  constructor({ copy, tools, ...section }: PaneOptions) {
    const onCopy = async (): Promise<void> => {
      if (await copy()) this.copyButton.textContent = 'Copied';
    };
    this.copyButton = button('Copy', () => void onCopy(), 'secondary');
    this.copyButton.ariaLive = 'polite';
    this.copyButton.onblur = () => (this.copyButton.textContent = 'Copy');
    const body = [this.notice, this.code.root];
    this.section = new Section({ ...section, tools: [...tools, this.copyButton], body });
    this.root = this.section.root;
  }

  open(): void {
    this.section.isOpen = true;
  }

  /** Code that is not current stays in view, dimmed, so that the page does not jump at each wrong key. */
  setCurrent(isCurrent: boolean): void {
    this.copyButton.disabled = !isCurrent;
    this.copyButton.textContent = 'Copy';
    this.code.root.classList.toggle('outdated', !isCurrent);
  }
}
