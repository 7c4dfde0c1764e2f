import type { Field } from '../../../../server/src/protocol/form';
import { element } from '../../shared/dom';
import { selectionEditor } from './selection';
import { textBox } from './text-box';
import type { OnEntry, Widget } from './widget';

export function widgetFor(field: Field, onEntry: OnEntry): Widget {
  const { control } = field;
  if (control.kind === 'checkbox') return checkbox(field, onEntry);
  if (control.kind === 'choice') return dropDown(field, control.options, onEntry);
  if (control.kind === 'selection') return selectionEditor(field, onEntry);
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
