import type { CopyChoice, FieldProblem, Form, Language, Preview } from '../../../../server/src/protocol/form';
import { button, element, inlineButton, showIfAny, withCommas } from '../../shared/dom';
import type { State } from '../state';
import { LanguageSwitch } from './language-switch';
import { Pane } from './pane';
import { StepList } from './step-list';

export interface OutputActions {
  copy(part: CopyChoice['part']): Promise<boolean>;
  mark(fields: readonly string[]): void;
  focus(field: string): void;
  save(): void;
}

/** A notice names at most this many fields. */
const MOST_NAMED = 4;

/** The XML, the call and the function. */
export class Outputs {
  readonly root: HTMLElement;
  private readonly xml: Pane;
  private readonly steps = new StepList();
  private readonly call: Pane;
  private readonly function: Pane;
  private readonly switches: LanguageSwitch[] = [];
  private form: Form | undefined;
  /** Undefined while the file has an error. */
  private preview: Preview | undefined;
  private lastGood: (Preview & { readonly ok: true }) | undefined;

  constructor(
    private readonly state: State,
    private readonly actions: OutputActions,
  ) {
    this.xml = this.pane('xml', 'XML', []);
    this.xml.code.root.after(this.steps.root);
    this.call = this.pane('call', 'Call', [this.languageSwitch()]);
    this.function = this.pane('function', 'Function', [this.languageSwitch()]);
    this.root = element('div', { className: 'outputs' }, this.xml.root, this.call.root, this.function.root);
  }

  /** `edited` is the field whose change is to be brought into view. */
  show(form: Form | undefined, preview: Preview | undefined, edited?: string): void {
    if (form?.macro !== this.form?.macro) this.lastGood = undefined;
    this.form = form;
    this.preview = preview;
    if (preview?.ok) this.lastGood = preview;
    this.draw();
    if (edited === undefined) return;
    this.xml.code.revealChange(edited);
    this.steps.revealChange(edited);
  }

  revealStep(number: number): void {
    this.xml.open();
    this.steps.revealStep(number);
  }

  private draw(): void {
    const { form, preview, lastGood } = this;
    const { language, isOpen } = this.state;
    const unmarked = preview?.ok ? preview.unmarked : [];
    for (const each of this.switches) each.show(language);

    this.xml.code.show(lastGood?.xml ?? [], 'xml');
    this.steps.show(lastGood?.steps ?? []);
    this.xml.code.root.hidden = !this.steps.root.hidden;
    this.steps.root.classList.toggle('outdated', !preview?.ok);
    this.xml.setCurrent(preview?.ok === true);
    showIfAny(this.xml.notice, ...(preview?.ok === false ? this.problemNotice(preview.problems) : []));

    this.call.code.show(lastGood?.calls[language] ?? [], language);
    this.call.code.root.title = form ? `For a script in the folder of ${form.wrappers[language]}` : '';
    this.call.setCurrent(preview?.ok === true && unmarked.length === 0);
    showIfAny(this.call.notice, ...(unmarked.length > 0 ? this.unmarkedNotice(unmarked) : []));
    // The arguments are what changes, and they come after the imports.
    this.call.code.revealEnd();

    this.function.code.show((isOpen.function ? form?.functions[language] : undefined) ?? [], language);
    this.function.setCurrent(preview !== undefined);
  }

  private problemNotice(problems: readonly FieldProblem[]): (string | Node)[] {
    const wrong = problems.filter(({ isMissing }) => !isMissing);
    const fields = (wrong.length > 0 ? wrong : problems).map(({ field }) => field);
    return [
      wrong.length > 0 ? 'Correct ' : 'Fill in ',
      ...this.linksTo(fields),
      ' to see what would be sent.',
    ];
  }

  private unmarkedNotice(fields: readonly string[]): (string | Node)[] {
    const [pronoun, verb] = fields.length > 1 ? ['them', 'they are'] : ['it', 'it is'];
    const mark = button(
      `Mark ${pronoun}`,
      () => {
        this.actions.mark(fields);
      },
      'primary',
    );
    const text = element(
      'span',
      {},
      'The call cannot pass ',
      ...this.linksTo(fields),
      ` until ${verb} marked.`,
    );
    return [text, mark];
  }

  private linksTo(fields: readonly string[]): (string | Node)[] {
    const linkTo = (field: string): Node =>
      inlineButton(field, () => {
        this.actions.focus(field);
      });
    return withCommas(fields, MOST_NAMED, linkTo);
  }

  private pane(part: CopyChoice['part'], title: string, tools: readonly HTMLElement[]): Pane {
    const onToggle = (isOpen: boolean): void => {
      this.state.isOpen[part] = isOpen;
      this.changed();
    };
    return new Pane({
      title,
      tools,
      onToggle,
      isOpen: this.state.isOpen[part],
      copy: () => this.actions.copy(part),
    });
  }

  private languageSwitch(): HTMLElement {
    const made = new LanguageSwitch((language: Language) => {
      this.state.language = language;
      this.changed();
    });
    this.switches.push(made);
    return made.root;
  }

  private changed(): void {
    this.draw();
    this.actions.save();
  }
}
