import type { Form, MacroChoice } from '../../../server/src/protocol/form';
import type { Failure } from '../../../server/src/protocol/request';
import { element } from '../shared/dom';
import { Entries } from './entries';
import { FieldList } from './fields/list';
import { Heading } from './heading';
import { ask, saveState } from './host';
import { Outputs } from './output/outputs';
import type { State } from './state';

/** Joins the parts of the page, and keeps them in step with the document and with what is typed. */
export class Page {
  readonly root: HTMLElement;
  private readonly entries: Entries;
  private readonly heading: Heading;
  private readonly fields: FieldList;
  private readonly outputs: Outputs;
  private form: Form | undefined;
  /** What the next round must ask for. */
  private due: { form?: MacroChoice | 'same'; preview?: true } = {};
  private isAsking = false;
  private lastEdited: string | undefined;

  constructor(private readonly state: State) {
    this.entries = new Entries(state.entries);
    const save = (): void => {
      this.save();
    };
    const mark = (fields: readonly string[]): void => {
      this.mark(fields);
    };
    this.fields = new FieldList(state, this.entries, {
      enter: (field, entry) => {
        this.enter(field, entry);
      },
      mark,
      revealStep: (number) => {
        this.outputs.revealStep(number);
      },
      save,
    });
    this.heading = new Heading(this.fields.search, {
      chooseMacro: (name) => {
        this.refresh({ name });
      },
      resetAll: () => {
        this.resetAll();
      },
      reveal: ({ line, column }) => void ask('reveal', { line, column }),
    });
    this.outputs = new Outputs(state, {
      copy: (part) => ask('copy', { ...this.entries.filling, part, language: state.language }),
      focus: (field) => {
        this.fields.focus(field);
      },
      mark,
      save,
    });
    this.root = element(
      'main',
      { className: 'blank' },
      this.heading.root,
      this.fields.root,
      this.outputs.root,
    );
  }

  refresh(macro?: MacroChoice): void {
    this.due.form = macro ?? this.due.form ?? 'same';
    void this.catchUp();
  }

  private enter(field: string, entry: string | undefined): void {
    this.entries.set(field, entry);
    this.lastEdited = field;
    this.entriesChanged();
  }

  private resetAll(): void {
    this.entries.clear();
    this.fields.show(this.form?.fields ?? []);
    this.entriesChanged();
  }

  private entriesChanged(): void {
    this.save();
    this.due.preview = true;
    void this.catchUp();
  }

  private mark(fields: readonly string[]): void {
    // The button is about to go, and the focus would go with it.
    if (fields[0] !== undefined) this.fields.focus(fields[0]);
    void ask('mark', { macro: this.entries.filling.macro, fields });
  }

  /** Sends one request at a time, so answers come in order. All keys typed meanwhile share the next request. */
  private async catchUp(): Promise<void> {
    if (this.isAsking) return;
    this.isAsking = true;
    this.root.ariaBusy = 'true';
    while (this.due.form ?? this.due.preview) {
      const { form: choice } = this.due;
      this.due = {};
      try {
        if (!choice || (await this.describe(choice === 'same' ? this.entries.choice : choice)))
          await this.preview();
      } catch (error) {
        this.fail(`The preview could not be updated. ${error instanceof Error ? error.message : ''}`);
      }
    }
    this.isAsking = false;
    this.root.ariaBusy = 'false';
  }

  private async describe(choice: MacroChoice): Promise<boolean> {
    const { uri, form, failure } = await ask('describe', choice);
    this.state.uri = uri;
    if (form) {
      this.form = form;
      this.entries.follow(form);
      this.root.classList.remove('blank');
      this.heading.show(form);
      this.fields.show(form.fields);
    }
    if (failure) this.fail(failure);
    this.save();
    return !failure;
  }

  private async preview(): Promise<void> {
    const outcome = await ask('preview', this.entries.filling);
    if (!outcome.ok) {
      // A change to the document is on its way, and will say what is true.
      if (!this.due.form) this.fail(outcome.failure);
      return;
    }
    const preview = outcome.value;
    this.heading.showFailure(undefined);
    this.fields.showProblems(preview.ok ? [] : preview.problems, preview.warnings);
    if (preview.ok) this.fields.showEffects(preview);
    this.outputs.show(this.form, preview, this.lastEdited);
    // Last, because the outputs decide how much room the fields have.
    if (this.lastEdited !== undefined) this.fields.revealProblem(this.lastEdited);
  }

  private fail(failure: Failure | string): void {
    this.heading.showFailure(failure);
    this.outputs.show(this.form, undefined);
  }

  private save(): void {
    this.heading.showEntryCount(this.entries.filling.entries.length);
    saveState({ ...this.state, entries: this.entries.save() });
  }
}
