import type { Field, FieldProblem } from '../../../server/src/protocol/form';
import { button, element, showIfAny } from '../dom';
import { widgetFor, type Widget } from './controls';

export interface RowActions {
  /** Undefined stands for the default. */
  enter(field: string, entry: string | undefined): void;
  mark(fields: readonly string[]): void;
}

/** A field's label, control and buttons, with its note and its problem below them. */
export class Row {
  readonly root: HTMLElement;
  private readonly widget: Widget;
  private readonly reset: HTMLButtonElement;
  private readonly problem: HTMLElement;

  constructor(
    readonly field: Field,
    actions: RowActions,
  ) {
    const { name, path, type, note, isMarked, initial, isTooLong } = field;
    const enter = (entry: string | undefined): void => {
      this.show(entry);
      actions.enter(name, entry);
    };
    this.widget = widgetFor(field, (entry) => {
      enter(entry === initial && !isTooLong ? undefined : entry);
    });
    this.reset = button('Reset', () => {
      enter(undefined);
      this.focus();
    });
    this.reset.ariaLabel = `Reset ${name}`;
    this.problem = element('p', {
      className: 'problem',
      id: `problem-${name}`,
      role: 'status',
      hidden: true,
    });

    const { input, root: control } = this.widget;
    input.id = `field-${name}`;
    input.ariaRequired = String(initial === undefined);
    input.setAttribute('aria-describedby', `problem-${name} note-${name}`);
    const mark = button('Mark', () => {
      actions.mark([name]);
    });
    Object.assign(mark, { ariaLabel: `Mark ${name}`, title: 'Make this value a parameter' });
    this.root = element(
      'div',
      { className: 'row' },
      element('label', { htmlFor: input.id, title: `${name}: ${type}\n${path}` }, ...breakable(name)),
      control,
      element('div', { className: 'row-actions' }, this.reset, ...(isMarked ? [] : [mark])),
      this.problem,
      element('p', { className: 'note', id: `note-${name}`, hidden: note === '' }, note),
    );
  }

  show(entry: string | undefined): void {
    this.widget.show(entry);
    this.reset.hidden = entry === undefined;
    this.root.classList.toggle('modified', entry !== undefined);
  }

  /** A required field says that it is one, so being empty is not held against it here. */
  showProblem(problem: FieldProblem | undefined): void {
    const message = problem && !problem.isMissing ? problem.message : '';
    showIfAny(this.problem, message);
    this.widget.input.ariaInvalid = String(message !== '');
  }

  focus(): void {
    this.widget.input.focus();
  }
}

/** Lets a long name wrap after an underscore. */
function breakable(name: string): (string | Node)[] {
  return name.split(/(?<=_)/).flatMap((word) => [word, element('wbr')]);
}
