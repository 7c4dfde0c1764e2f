/** The control of a selection: a kind, a model and a list, as many times as the user adds them. */
import type { Field } from '../../../../server/src/protocol/form';
import {
  entryOf,
  rowTypeOf,
  ROW_KINDS,
  rowsIn,
  type SelectionRow,
} from '../../../../server/src/protocol/selection-rows';
import { button, element } from '../../shared/dom';
import { textBox } from './text-box';
import type { OnEntry, Widget } from './widget';

const BLANK_ROW: SelectionRow = { kind: 'Face', model: '', items: '' };

export function selectionEditor(field: Field, onEntry: OnEntry): Widget {
  const rows = element('div', { className: 'selection-rows' });
  const unshown = element('span', { className: 'hint' }, 'As recorded. Typing replaces it.');
  // The first editor is never removed, because it has the field's label.
  const first = newEditor(1);
  const others: RowEditor[] = [];
  const currentRows = (): SelectionRow[] => [first, ...others].map(({ row }) => row);

  function newEditor(number: number): RowEditor {
    const editor = new RowEditor(`${field.name}, list ${number}`, {
      change: () => {
        onEntry(entryOf(currentRows()));
      },
      remove: () => {
        onEntry(entryOf(currentRows().filter((_, index) => index !== number - 1)));
        first.kind.focus();
      },
    });
    rows.append(editor.root);
    return editor;
  }

  function show(entry: string | undefined): void {
    const shown = rowsIn(entry ?? field.initial ?? '') ?? [];
    unshown.hidden = shown.length > 0 || field.initial === undefined;
    for (const { root } of others.splice(Math.max(0, shown.length - 1))) root.remove();
    while (others.length < shown.length - 1) others.push(newEditor(others.length + 2));
    [first, ...others].forEach((editor, index) => {
      editor.show(shown[index] ?? BLANK_ROW, shown.length > 1);
    });
  }

  const add = button('Add', () => {
    const { kind, model } = (others.at(-1) ?? first).row;
    onEntry(entryOf([...currentRows(), { kind, model, items: '' }]));
    others.at(-1)?.kind.focus();
  });
  Object.assign(add, { ariaLabel: `Add a list to ${field.name}`, title: 'Add another kind, model or group' });
  first.kind.ariaLabel = null;
  const foot = element('div', { className: 'selection-foot' }, add, unshown);
  return { root: element('div', { className: 'selection' }, rows, foot), input: first.kind, show };
}

class RowEditor {
  readonly root: HTMLElement;
  readonly kind = element('select', {}, ...ROW_KINDS.map((value) => element('option', { value }, value)));
  row = BLANK_ROW;
  private readonly model = element('input', { type: 'text', placeholder: 'Model', spellcheck: false });
  private readonly modelBox = element('div', { className: 'text-box' }, this.model);
  private readonly lists: Record<'names' | 'ids', Widget>;
  private readonly remove: HTMLButtonElement;

  constructor(label: string, actions: { change(): void; remove(): void }) {
    const change = (part: Partial<SelectionRow>): void => {
      this.row = { ...this.row, ...part };
      actions.change();
    };
    const list = (kind: 'names' | 'ids'): Widget => {
      const box = textBox({ control: { kind }, type: kind, initial: '', isTooLong: false }, (items) => {
        change({ items });
      });
      box.input.ariaLabel = `${label}: ${kind}`;
      box.root.classList.add('selection-items');
      return box;
    };
    this.lists = { names: list('names'), ids: list('ids') };
    this.kind.ariaLabel = `${label}: kind`;
    this.kind.onchange = () => {
      change({ kind: this.kind.value });
    };
    this.model.ariaLabel = `${label}: model`;
    this.model.oninput = () => {
      change({ model: this.model.value });
    };
    this.remove = button('×', () => {
      actions.remove();
    });
    Object.assign(this.remove, { ariaLabel: `Remove ${label}`, title: 'Remove this list' });
    const kindBox = element('div', { className: 'drop-down' }, this.kind);
    const { names, ids } = this.lists;
    this.root = element(
      'div',
      { className: 'selection-row' },
      kindBox,
      this.modelBox,
      this.remove,
      names.root,
      ids.root,
    );
  }

  show(row: SelectionRow, canRemove: boolean): void {
    this.row = row;
    this.kind.value = row.kind;
    // Setting the same text again would move the caret.
    if (this.model.value !== row.model) this.model.value = row.model;
    this.modelBox.hidden = row.kind === 'Group';
    this.remove.hidden = !canRemove;
    for (const [type, list] of Object.entries(this.lists)) {
      list.root.hidden = type !== rowTypeOf(row.kind);
      list.show(row.items);
    }
  }
}
