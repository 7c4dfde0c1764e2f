import type { ShownStep } from '../../../../server/src/protocol/form';
import { button, element, setChildren } from '../../shared/dom';
import { StepView } from './step-view';

/**
 * The XML of a long macro. With nothing changed, it lists all steps, folded. Otherwise it lists the changed
 * steps with their changed lines. Any step unfolds to its whole XML.
 */
export class StepList {
  readonly root: HTMLElement;
  private readonly count = element('span', { role: 'status' });
  private readonly toggleUnchanged = button('', () => {
    this.showsUnchanged = !this.showsUnchanged;
    this.draw();
  });
  private readonly list = element('div', { className: 'step-list', role: 'list' });
  private steps: readonly ShownStep[] = [];
  private views: StepView[] = [];
  private showsUnchanged = false;

  constructor() {
    const summary = element('p', { className: 'step-summary' }, this.count, this.toggleUnchanged);
    this.root = element('div', { className: 'steps', hidden: true }, summary, this.list);
  }

  show(steps: readonly ShownStep[]): void {
    const titlesOf = (all: readonly ShownStep[]): string => all.map(({ title }) => title).join();
    // Views that are kept stay unfolded, and keep the focus.
    if (titlesOf(steps) !== titlesOf(this.steps)) {
      this.views = steps.map((step) => new StepView(step));
      setChildren(
        this.list,
        this.views.map((view) => view.root),
      );
    }
    this.steps = steps;
    this.draw();
  }

  /** Scrolls to the first step that a field has changed, and shows as much of the others as fits. */
  revealChange(field: string): void {
    const changed = this.views.filter(({ step }) => step.changedBy.includes(field));
    this.reveal(changed[0], changed.at(-1));
  }

  revealStep(number: number): void {
    const view = this.views[number - 1];
    this.reveal(view, view);
    view?.focus();
  }

  private reveal(first: StepView | undefined, last: StepView | undefined): void {
    if (!first || !last) return;
    const { scrollTop, clientHeight } = this.list;
    const [top, bottom] = [first.root.offsetTop, last.root.offsetTop + last.root.offsetHeight];
    if (top < scrollTop || bottom > scrollTop + clientHeight) this.list.scrollTop = top;
  }

  private draw(): void {
    const total = this.steps.length;
    const changed = this.steps.filter(isChanged).length;
    this.root.hidden = total === 0;
    const count = changed > 0 ? `${changed} of ${total} steps changed.` : `${total} steps, all as recorded.`;
    if (this.count.textContent !== count) this.count.textContent = count;
    this.toggleUnchanged.hidden = changed === 0 || changed === total;
    this.toggleUnchanged.textContent = this.showsUnchanged ? 'Show only those' : 'Show all';
    this.steps.forEach((step, index) => {
      this.views[index]?.show(step, changed === 0 || this.showsUnchanged || isChanged(step));
    });
  }
}

function isChanged({ changedBy }: ShownStep): boolean {
  return changedBy.length > 0;
}
