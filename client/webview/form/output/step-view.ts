import type { ShownStep } from '../../../../server/src/protocol/form';
import { button, element } from '../../shared/dom';
import { CodeView } from './code-view';

/** A step's heading, and below it the changed lines or, once unfolded, all of its XML. */
export class StepView {
  readonly root: HTMLElement;
  private readonly toggle: HTMLButtonElement;
  private readonly fields = element('span', { className: 'step-fields' });
  private readonly code = new CodeView();
  private isUnfolded = false;

  constructor(public step: ShownStep) {
    const flip = (): void => {
      this.isUnfolded = !this.isUnfolded;
      this.draw();
    };
    this.toggle = button(`${step.number}. ${step.title}`, flip, 'twisty');
    // The list scrolls as a whole, so a step's code need not be a stop for the Tab key.
    this.code.root.tabIndex = -1;
    const header = element('header', {}, this.toggle, this.fields);
    this.root = element('div', { className: 'step', role: 'listitem' }, header, this.code.root);
  }

  show(step: ShownStep, isListed: boolean): void {
    this.step = step;
    this.root.hidden = !isListed;
    this.draw();
  }

  focus(): void {
    this.toggle.focus({ preventScroll: true });
  }

  private draw(): void {
    const { xml, changedLines, changedBy } = this.step;
    const shown = this.isUnfolded ? xml : changedLines;
    this.toggle.disabled = xml.length === 0;
    this.toggle.ariaExpanded = String(this.isUnfolded);
    this.fields.textContent = this.fields.title = changedBy.join(', ');
    this.root.classList.toggle('changed-step', changedBy.length > 0);
    this.code.root.hidden = shown.length === 0;
    this.code.show(shown, 'xml');
  }
}
