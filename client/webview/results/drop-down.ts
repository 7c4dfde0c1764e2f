/** A list to choose from, whose options can change while it is shown. */
import { element, setChildren } from '../shared/dom';

export class DropDown {
  readonly root: HTMLElement;
  private readonly select: HTMLSelectElement;
  private offered = '';

  constructor(label: string, onChoose: (value: string) => void) {
    this.select = element('select', { ariaLabel: label });
    this.select.onchange = () => {
      onChoose(this.select.value);
    };
    this.root = element('div', { className: 'drop-down' }, this.select);
  }

  /** Equal options are left alone, or a run's end would close the list under the user's hand. */
  offer(options: readonly (readonly [value: string, label: string])[], chosen: string): void {
    if (JSON.stringify(options) !== this.offered)
      setChildren(
        this.select,
        options.map(([value, label]) => element('option', { value }, label)),
      );
    this.offered = JSON.stringify(options);
    if (this.select.value !== chosen) this.select.value = chosen;
  }
}
