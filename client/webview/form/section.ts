import { button, element } from '../shared/dom';

export interface SectionOptions {
  readonly title: string;
  readonly isOpen: boolean;
  readonly onToggle: (isOpen: boolean) => void;
  /** They stand in the header, after the title. */
  readonly tools: readonly HTMLElement[];
  readonly body: readonly HTMLElement[];
}

/** A part of the page that folds, like a view in VS Code's side bar. */
export class Section {
  readonly root: HTMLElement;
  private readonly toggle: HTMLButtonElement;
  private readonly body: HTMLElement;

  constructor({ title, isOpen, onToggle, tools, body }: SectionOptions) {
    const flip = (): void => {
      this.isOpen = !this.isOpen;
      onToggle(this.isOpen);
    };
    this.toggle = button(title, flip, 'twisty');
    this.body = element('div', { className: 'section-body' }, ...body);
    const header = element('header', {}, element('h2', {}, this.toggle), ...tools);
    this.root = element('section', { className: 'section', ariaLabel: title }, header, this.body);
    this.isOpen = isOpen;
  }

  get isOpen(): boolean {
    return !this.body.hidden;
  }

  set isOpen(isOpen: boolean) {
    this.body.hidden = !isOpen;
    this.toggle.ariaExpanded = String(isOpen);
  }
}
