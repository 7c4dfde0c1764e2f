import { LONGEST_EDITABLE_TEXT, type Field } from '../../../server/src/protocol/form';
import { element } from '../dom';

export interface Widget {
  readonly root: HTMLElement;
  /** What takes the focus and the label. */
  readonly input: HTMLElement;
  /** Undefined stands for the default. */
  show(entry: string | undefined): void;
}

type OnEntry = (entry: string) => void;

const MOST_ROWS = 6;

export function widgetFor(field: Field, onEntry: OnEntry): Widget {
  const { control } = field;
  if (control.kind === 'checkbox') return checkbox(field, onEntry);
  if (control.kind === 'choice') return dropDown(field, control.options, onEntry);
  return textBox(field, onEntry);
}

function checkbox({ initial }: Field, onEntry: OnEntry): Widget {
  const input = element('input', { type: 'checkbox' });
  input.onchange = () => {
    onEntry(String(input.checked));
  };
  const show = (entry = initial ?? ''): void => {
    // An entry can date from when the field had another type.
    input.checked = /^(?:true|on|yes|1)$/i.test(entry);
    input.indeterminate = !input.checked && !/^(?:false|off|no|0)$/i.test(entry);
  };
  return { root: input, input, show };
}

function dropDown({ initial }: Field, options: readonly string[], onEntry: OnEntry): Widget {
  const input = element('select', {}, ...options.map((value) => element('option', { value }, value)));
  input.onchange = () => {
    onEntry(input.value);
  };
  const show = (entry = initial): void => {
    input.selectedIndex = entry === undefined ? -1 : options.indexOf(entry);
  };
  return { root: element('div', { className: 'drop-down' }, input), input, show };
}

/** Numbers are typed as text too, because "2 in" and "$Size" are as good as 2. */
function textBox(field: Field, onEntry: OnEntry): Widget {
  const { control, initial = '' } = field;
  const hasLines = isSelection(field) || initial.includes('\n');
  const input = hasLines ? element('textarea') : element('input', { type: 'text' });
  const unit = element('span', { className: 'unit' }, control.kind === 'number' ? control.unit : '');
  input.spellcheck = false;

  const show = (entry: string | undefined): void => {
    const text = entry ?? initial;
    // What is being typed stays in the control, however long it grows.
    const isTooLong =
      entry === undefined ? field.isTooLong : entry.length > LONGEST_EDITABLE_TEXT && entry !== input.value;
    const shown = isTooLong ? '' : text;
    // Setting the same text again would move the caret.
    if (input.value !== shown) input.value = shown;
    input.placeholder = isTooLong ? summaryOf(entry, text) : hintFor(field, entry);
    unit.hidden = unit.textContent === '' || /^\$|[\d.] +[^\d\s,.+-]/.test(text);
    if (input instanceof HTMLTextAreaElement) input.rows = Math.min(MOST_ROWS, shown.split('\n').length);
  };
  input.oninput = () => {
    onEntry(input.value);
  };
  input.onpaste = (event) => {
    const pasted = event.clipboardData?.getData('text/plain') ?? '';
    if (pasted.length <= LONGEST_EDITABLE_TEXT) return;
    // Laying out half a million ids would freeze the page, so they never enter the control.
    event.preventDefault();
    const { value, selectionStart, selectionEnd } = input;
    onEntry(value.slice(0, selectionStart ?? 0) + pasted + value.slice(selectionEnd ?? value.length));
  };
  return { root: element('div', { className: 'text-box' }, input, unit), input, show };
}

function isSelection({ control }: Field): boolean {
  return control.kind === 'names' || control.kind === 'ids';
}

function summaryOf(entry: string | undefined, text: string): string {
  const origin = entry === undefined ? 'As recorded' : `${entry.length.toLocaleString('en-US')} characters`;
  return `${origin}: ${text.slice(0, 24).replace(/\s+/g, ' ')}…`;
}

function hintFor(field: Field, entry: string | undefined): string {
  if (entry === undefined && field.initial === undefined) return `Required: ${field.type}`;
  if (!isSelection(field)) return '';
  return field.control.kind === 'names' ? 'Empty. One name a line' : 'Empty. Ids, such as 4, 7';
}
