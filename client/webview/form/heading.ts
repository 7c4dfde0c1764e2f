import type { Form } from '../../../server/src/protocol/form';
import type { Failure } from '../../../server/src/protocol/request';
import { button, element, inlineButton, setChildren, showIfAny } from '../shared/dom';

export interface HeadingActions {
  chooseMacro(name: string): void;
  resetAll(): void;
  reveal(failure: Failure): void;
}

/** The top of the page: the macro's name or, in a library, a list of them; and the file's error. */
export class Heading {
  readonly root: HTMLElement;
  private readonly failure = element('p', { className: 'notice error', role: 'alert', hidden: true });
  private readonly title = element('h1');
  private readonly macros = element('select', { ariaLabel: 'Macro' });
  private readonly library = element('div', { className: 'drop-down', hidden: true }, this.macros);
  private readonly summary = element('p', { className: 'summary' });
  private readonly resetAll: HTMLButtonElement;

  constructor(
    search: HTMLElement,
    private readonly actions: HeadingActions,
  ) {
    this.macros.onchange = () => {
      actions.chooseMacro(this.macros.value);
    };
    this.resetAll = button('Reset all', () => {
      actions.resetAll();
      search.focus();
    });
    const name = element('div', { className: 'macro' }, this.title, this.library, this.resetAll);
    const searchBox = element('div', { className: 'text-box' }, search);
    const bar = element('div', { className: 'bar' }, name, searchBox, this.summary);
    this.root = element('header', { className: 'heading' }, this.failure, bar);
  }

  show({ macro, macros, summary }: Form): void {
    this.title.textContent = macro;
    this.title.hidden = macros.length > 1;
    this.library.hidden = macros.length === 1;
    setChildren(
      this.macros,
      macros.map((value) => element('option', { value, selected: value === macro }, value)),
    );
    this.summary.textContent = this.summary.title = summary;
  }

  showEntryCount(count: number): void {
    this.resetAll.hidden = count === 0;
  }

  showFailure(failure: Failure | string | undefined): void {
    if (typeof failure !== 'object' || !failure.isInText) {
      showIfAny(this.failure, (typeof failure === 'object' ? failure.message : failure) ?? '');
      return;
    }
    const place = inlineButton(`line ${failure.line}, column ${failure.column}`, () => {
      this.actions.reveal(failure);
    });
    showIfAny(this.failure, element('span', {}, 'The file has an error at ', place, `. ${failure.message}`));
  }
}
