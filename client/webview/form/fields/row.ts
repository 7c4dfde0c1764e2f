import type {
  Effects,
  Field,
  FieldProblem,
  FieldWarning,
  ShownStep,
} from '../../../../server/src/protocol/form';
import { button, element, inlineButton, showIfAny, withCommas } from '../../shared/dom';
import { widgetFor } from './controls';
import type { Widget } from './widget';

export interface RowActions {
  /** Undefined stands for the default. */
  enter(field: string, entry: string | undefined): void;
  mark(fields: readonly string[]): void;
  revealStep(number: number): void;
}

/** More steps than this are given by their numbers alone. */
const MOST_TITLED_STEPS = 2;
const MOST_STEPS = 20;

/** A field's label, control and buttons, with its problem or warnings, the steps that it changes and its note below them. */
export class FieldRow {
  readonly root: HTMLElement;
  private readonly widget: Widget;
  private readonly reset: HTMLButtonElement;
  private readonly problem: HTMLElement;
  private readonly changes = element('p', { className: 'note', hidden: true });
  private entry: string | undefined;
  /** A selection's default follows the parameters that it uses, so it can differ from the field's own. */
  private currentDefault: string | undefined;

  constructor(
    readonly field: Field,
    private readonly actions: RowActions,
  ) {
    const { name, path, type, note, isMarked, initial, isTooLong } = field;
    const enter = (entry: string | undefined): void => {
      this.show(entry);
      actions.enter(name, entry);
    };
    this.widget = widgetFor(field, (entry) => {
      enter(entry === (this.currentDefault ?? initial) && !isTooLong ? undefined : entry);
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
      this.changes,
      element('p', { className: 'note', id: `note-${name}`, hidden: note === '' }, note),
    );
  }

  show(entry: string | undefined): void {
    this.entry = entry;
    this.widget.show(entry ?? this.currentDefault);
    this.reset.hidden = entry === undefined;
    this.root.classList.toggle('modified', entry !== undefined);
  }

  showEffects({ steps, selectionDefaults }: Effects): void {
    const { name } = this.field;
    showIfAny(this.changes, ...this.sentenceOn(steps.filter(({ changedBy }) => changedBy.includes(name))));
    this.currentDefault = selectionDefaults.find(([field]) => field === name)?.[1];
    if (this.currentDefault !== undefined) this.show(this.entry);
  }

  /** A required field says that it is one, so being empty is not held against it here. */
  showProblem(problem: FieldProblem | undefined, warnings: readonly FieldWarning[]): void {
    const message = problem && !problem.isMissing ? problem.message : '';
    const own = warnings
      .filter(({ field }) => field === this.field.name)
      .map((warning) => `Warning: ${warning.message}`);
    showIfAny(this.problem, message || own.join('\n'));
    this.problem.classList.toggle('warning', message === '');
    this.widget.input.ariaInvalid = String(message !== '');
  }

  /** Below the lowest field in view, a message would be out of sight. */
  revealProblem(): void {
    if (!this.problem.hidden && this.root.contains(document.activeElement))
      this.problem.scrollIntoView({ block: 'nearest' });
  }

  focus(): void {
    this.widget.input.focus();
  }

  /** Like "Changes 8. SurfaceMesh, 10. TetMesher" or "Changes steps 3, 4, 8". Each leads to its step. */
  private sentenceOn(changed: readonly ShownStep[]): (string | Node)[] {
    if (changed.length === 0) return [];
    const isTitled = changed.length <= MOST_TITLED_STEPS;
    const linkTo = ({ number, title }: ShownStep): Node => {
      const link = inlineButton(isTitled ? `${number}. ${title}` : String(number), () => {
        this.actions.revealStep(number);
      });
      // Twenty stops would stand between two fields. By keyboard, the XML section leads to the same steps.
      return Object.assign(link, { title, tabIndex: -1 });
    };
    return [isTitled ? 'Changes ' : 'Changes steps ', ...withCommas(changed, MOST_STEPS, linkTo)];
  }
}

/** Lets a long name wrap after an underscore. */
function breakable(name: string): (string | Node)[] {
  return name.split(/(?<=_)/).flatMap((word) => [word, element('wbr')]);
}
