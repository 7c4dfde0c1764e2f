import { LONGEST_EDITABLE_TEXT, type Field } from '../../../../server/src/protocol/form';
import { element } from '../../shared/dom';
import type { OnEntry, Widget } from './widget';

type TextField = Pick<Field, 'control' | 'type' | 'initial' | 'isTooLong'>;

const MOST_ROWS = 6;

const NUMBER_WITH_UNIT = /[\d.](?: +[^\d\s,.+-]|[a-df-z°µ])/i;

/** Numbers are typed as text too, because "2 in" and "$Size" are as good as 2. */
export function textBox(field: TextField, onEntry: OnEntry): Widget {
  const { control, initial = '' } = field;
  const hasLines = isList(field) || initial.includes('\n');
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
    const needsNoUnit = text.startsWith('$') || NUMBER_WITH_UNIT.test(text);
    unit.hidden = unit.textContent === '' || needsNoUnit;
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

function isList({ control }: TextField): boolean {
  return control.kind === 'names' || control.kind === 'ids';
}

function summaryOf(entry: string | undefined, text: string): string {
  const origin = entry === undefined ? 'As recorded' : `${entry.length.toLocaleString('en-US')} characters`;
  return `${origin}: ${text.slice(0, 24).replace(/\s+/g, ' ')}…`;
}

function hintFor(field: TextField, entry: string | undefined): string {
  if (entry === undefined && field.initial === undefined) return `Required: ${field.type}`;
  if (!isList(field)) return '';
  return field.control.kind === 'names' ? 'Empty. One name a line' : 'Empty. Ids, such as 4, 7';
}
