import type { Effects, Field, FieldProblem, FieldWarning } from '../../../../server/src/protocol/form';
import { element, setChildren, showIfAny } from '../../shared/dom';
import type { Entries } from '../entries';
import { Section } from '../section';
import type { State } from '../state';
import { FieldRow, type RowActions } from './row';
import { matching } from './search';

/** More rows than this make typing slow, and are found faster by searching. */
const MOST_ROWS = 500;

/** The parameters, and below them the unmarked values, under one search box. */
export class FieldList {
  readonly search = element('input', {
    type: 'search',
    placeholder: 'Search values',
    ariaLabel: 'Search values',
  });
  readonly root: HTMLElement;
  private readonly parameters = element('div', { className: 'rows', role: 'group', ariaLabel: 'Parameters' });
  private readonly others = element('div', { className: 'rows' });
  private readonly count = element('span', { className: 'badge' });
  private readonly unmarked: Section;
  private fields: readonly Field[] = [];
  private rows = new Map<string, FieldRow>();
  private problems = new Map<string, FieldProblem>();
  private warnings: readonly FieldWarning[] = [];
  private effects: Effects = { steps: [], selectionDefaults: [] };

  constructor(
    private readonly state: State,
    private readonly entries: Entries,
    private readonly actions: RowActions & { save(): void },
  ) {
    this.unmarked = new Section({
      title: 'Unmarked values',
      isOpen: state.isOpen.unmarked,
      onToggle: (isOpen) => {
        state.isOpen.unmarked = isOpen;
        this.layOut();
        // The folded header sticks to the bottom, and its true place may be far below.
        if (isOpen) this.unmarked.root.scrollIntoView({ block: 'nearest' });
        actions.save();
      },
      tools: [this.count],
      body: [this.others],
    });
    this.root = element('div', { className: 'fields' }, this.parameters, this.unmarked.root);
    this.root.addEventListener('scrollend', () => {
      state.scrollTop = this.root.scrollTop;
      actions.save();
    });
    this.search.value = state.search;
    this.search.oninput = () => {
      this.find(this.search.value);
    };
  }

  show(fields: readonly Field[]): void {
    const isFirst = this.fields.length === 0;
    this.fields = fields;
    this.unfold();
    this.layOut();
    if (isFirst) this.root.scrollTop = this.state.scrollTop;
  }

  showProblems(problems: readonly FieldProblem[], warnings: readonly FieldWarning[]): void {
    this.warnings = warnings;
    this.problems = new Map(problems.map((problem) => [problem.field, problem]));
    for (const [name, row] of this.rows) row.showProblem(this.problems.get(name), warnings);
  }

  revealProblem(name: string): void {
    this.rows.get(name)?.revealProblem();
  }

  showEffects(effects: Effects): void {
    this.effects = effects;
    for (const row of this.rows.values()) row.showEffects(effects);
  }

  /** Brings a field into view, even one that is folded away or that the search leaves out. */
  focus(name: string): void {
    if (!this.rows.has(name)) this.find(name);
    this.rows.get(name)?.focus();
  }

  private find(query: string): void {
    this.search.value = this.state.search = query;
    this.unfold();
    this.layOut();
    this.root.scrollTop = 0;
    this.actions.save();
  }

  /** A search looks everywhere, and a form without parameters has nothing else to show. */
  private unfold(): void {
    const { search, isOpen } = this.state;
    isOpen.unmarked ||= !this.fields.some((field) => field.isMarked);
    this.unmarked.isOpen = isOpen.unmarked || search !== '';
  }

  private layOut(): void {
    const focused = [...this.rows.values()].find((row) => row.root.contains(document.activeElement));
    const found = matching(this.fields, this.state.search);
    const parameters = found.filter((field) => field.isMarked);
    const others = found.filter((field) => !field.isMarked);
    const previous = this.rows;
    this.rows = new Map();

    setChildren(
      this.parameters,
      parameters.length > 0 ? this.linesOf(parameters, previous) : [this.whyNone()],
    );
    setChildren(this.others, this.unmarked.isOpen ? this.linesOf(others, previous) : []);
    showIfAny(this.count, String(others.length));
    this.unmarked.root.hidden = others.length === 0;
    if (focused && document.hasFocus()) this.rows.get(focused.field.name)?.focus();
  }

  private *linesOf(fields: readonly Field[], previous: ReadonlyMap<string, FieldRow>): Iterable<HTMLElement> {
    let group = '';
    for (const field of fields.slice(0, MOST_ROWS)) {
      if (field.group !== group) yield element('h3', {}, (group = field.group));
      // A row that is kept keeps its caret and its undo history.
      const old = previous.get(field.name);
      const row =
        old && JSON.stringify(old.field) === JSON.stringify(field) ? old : new FieldRow(field, this.actions);
      row.show(this.entries.get(field.name));
      row.showProblem(this.problems.get(field.name), this.warnings);
      row.showEffects(this.effects);
      this.rows.set(field.name, row);
      yield row.root;
    }
    if (fields.length > MOST_ROWS) yield hint(`${fields.length - MOST_ROWS} more. Search to find them.`);
  }

  private whyNone(): HTMLElement {
    if (this.fields.length === 0) return hint('This macro has no values to change.');
    if (this.state.search !== '') return hint('No parameter matches.');
    return hint('No parameters yet. Try out a value below, and mark it to make it one.');
  }
}

function hint(text: string): HTMLElement {
  return element('p', { className: 'hint' }, text);
}
