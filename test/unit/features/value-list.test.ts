import { expect, it } from 'vitest';
import { applyEdits } from '../../../server/src/base/text';
import { editsFor, valueRows } from '../../../server/src/features/value-list';
import { analyze } from '../../../server/src/macro/analyze';

const macro = (second: string) =>
  `<Macro name="m"><A UUID="1"><Model>x</Model><Merge Value="ON"/></A><B UUID="2"><Model>x</Model>${second}</B></Macro>`;
const rows = (text: string) =>
  valueRows(analyze(text)).map(({ group, name, type, recorded, uses, isTicked }) => [
    group,
    name,
    type,
    recorded,
    uses,
    isTicked,
  ]);

it('lists each parameter once, under its first command, with the suggested ones ticked', () => {
  expect(rows(macro('<Size Value="5 mm"/>'))).toEqual([
    ['1. A', 'model', 'text', 'x', 2, true],
    ['1. A', 'merge', 'flag', 'ON', 1, false],
    ['2. B', 'size', 'number', '5 mm', 1, true],
  ]);
});

it('ticks only the marked ones once a file has marks', () => {
  expect(rows(macro('<Max Value="{{n*2}}"/><Size Value="{{n=5}}"/>')).filter((row) => row.at(-1))).toEqual([
    ['2. B', 'n', 'number', '5', 2, true],
  ]);
});

it('marks what is ticked and unmarks what is not', () => {
  const text = macro('<Size Value="{{n=5}}"/>');

  const edits = editsFor(analyze(text), { exactly: [{ macro: 'm', name: 'model' }] });

  expect(applyEdits(text, edits)).toBe(
    macro('<Size Value="5"/>').replace('>x<', '>{{model=x}}<').replace('>x<', '>{{model}}<'),
  );
});
