/** The first version of a batch's table: the names of the parameters, and a row of what was recorded. */
import type { Macro, Parameter } from '../../macro/model';
import { selectionDataOf } from '../../macro/selection-data';
import { childrenSpanOf, marksIn } from '../../macro/selections';

/** Excel cuts a long cell short, and nobody edits one. A blank cell means the same. */
const LONGEST_CELL = 1000;

const PLAIN_NUMBER = /^-?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
const FORMULA = /^[=+\-@]/;
/** What a spreadsheet would save in another form: 007, 1-2 as a date, 0,128,255, or a long serial number. */
const REFORMATTED = /^(?:0\d+|\d+(?:[-/:]\d+)+|\d{1,3}(?:,\d{3})+|\d{12,})$/;
/** The batch script takes the first apostrophe off these, as TEXT_MARK in runtime/cells.py has it. */
const LOOKS_MARKED = /^'(?:[-+=@'.\s\d]|$)/;

/** A list of one item is shown as that item, `Pin`, since CSV would spell `"Pin",` as `"""Pin"","`. */
const ONLY_ITEM = new Map([
  ['names', /^"(\p{L}[^",;]*)(?<!\s)",$/u],
  ['ids', /^(\d+),$/],
]);

export function starterTable(macro: Macro): string {
  const parameters = [...macro.parameters.values()];
  const rows = [
    parameters.map(({ name }) => name),
    parameters.map((each) => asText(recordedCellOf(macro, each))),
  ];
  // Without the byte-order mark, Excel reads and saves the file in the system's code page.
  return `\uFEFF${rows.map((cells) => `${cells.map(quotedIfNeeded).join(',')}\r\n`).join('')}`;
}

/** The text that stands for "as recorded" in the parameter's column. */
export function recordedCellOf(macro: Macro, parameter: Parameter): string {
  const type = parameter.type.name;
  const recorded = type === 'selection' ? selectionCellOf(macro, parameter) : parameter.default?.trim();
  if (recorded === undefined || recorded.length > LONGEST_CELL) return '';
  return ONLY_ITEM.get(type)?.exec(recorded)?.[1] ?? recorded;
}

/** JSON to edit. A selection that follows other parameters has none, because a copy would stop following them. */
function selectionCellOf(macro: Macro, { declaration }: Parameter): string | undefined {
  const holder = declaration.value.element;
  const children = childrenSpanOf(holder);
  const isFixed = children && marksIn(macro, children).length === 0;
  const data = isFixed ? selectionDataOf(macro.text, holder) : undefined;
  return data && JSON.stringify(data);
}

function asText(cell: string): string {
  const isFormula = FORMULA.test(cell) && !PLAIN_NUMBER.test(cell);
  return isFormula || REFORMATTED.test(cell) || LOOKS_MARKED.test(cell) ? `'${cell}` : cell;
}

/** Semicolons and tabs count too, because a spreadsheet may be set to split at those. */
function quotedIfNeeded(cell: string): string {
  return /[",;\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}
