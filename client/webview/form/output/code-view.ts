import type { Stretch } from '../../../../server/src/protocol/form';
import { element, setChildren } from '../../shared/dom';
import { colour, type Coloured, type Syntax } from './syntax';

/** Coloured text that scrolls, by keyboard too. */
export class CodeView {
  readonly root = element('pre', { tabIndex: 0 });
  private shown = '';

  show(stretches: readonly Stretch[], syntax: Syntax): void {
    // Drawing the same text again would drop the user's selection in it.
    const key = JSON.stringify(stretches);
    if (key === this.shown) return;
    this.shown = key;
    setChildren(this.root, colour(stretches, syntax).map(nodeOf));
  }

  /** Scrolls to the first value that a field has changed, unless it is in view. */
  revealChange(field: string): void {
    const change = [...this.root.querySelectorAll('mark')].find(({ title }) => title === field);
    if (!change) return;
    const { scrollTop, clientHeight } = this.root;
    const { offsetTop, offsetHeight } = change;
    if (offsetTop < scrollTop || offsetTop + offsetHeight > scrollTop + clientHeight) {
      this.root.scrollTop = offsetTop - clientHeight / 2;
    }
  }

  revealEnd(): void {
    this.root.scrollTop = this.root.scrollHeight;
  }
}

function nodeOf({ stretch, runs }: Coloured): HTMLElement {
  const node =
    stretch.kind === 'changed'
      ? element('mark', { title: stretch.field })
      : element('span', { className: stretch.kind });
  setChildren(
    node,
    runs.map(({ text, token }) => (token ? element('span', { className: token }, text) : text)),
  );
  return node;
}
