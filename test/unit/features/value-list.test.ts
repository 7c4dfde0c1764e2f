import { expect, it } from 'vitest';
import { applyEdits } from '../../../server/src/base/text';
import { editsFor, valueRows } from '../../../server/src/features/value-list';
import { analyze } from '../../../server/src/macro/analyze';

const macro = (second: string) =>
  `<Macro name="m"><A UUID="1"><Model>x</Model><Merge Value="ON"/></A><B UUID="2"><Model>x</Model>${second}</B></Macro>`;
const rows = (text: string) =>
  valueRows(analyze(text)).map(({ group, name, type, recorded, reach, isTicked }) => [
    group,
    name,
    type,
    recorded,
    reach,
    isTicked,
  ]);

it('lists each parameter once, the ticked ones first, with the steps that it reaches', () => {
  expect(rows(macro('<Size Value="5 mm"/>'))).toEqual([
    ['Suggested', 'model', 'text', 'x', 'steps 1 and 2 (A, B)', true],
    ['Suggested', 'size', 'number', '5 mm', 'step 2 (B)', true],
    ['1. A', 'merge', 'flag', 'ON', 'step 1 (A)', false],
  ]);
});

it('ticks only the marked ones once a file has marks', () => {
  expect(rows(macro('<Max Value="{{n*2}}"/><Size Value="{{n=5}}"/>')).filter((row) => row.at(-1))).toEqual([
    ['Marked', 'n', 'number', '5', 'step 2 (B)', true],
  ]);
});

it('marks what is ticked and unmarks what is not', () => {
  const text = macro('<Size Value="{{n=5}}"/>');

  const edits = editsFor(analyze(text), { exactly: [{ macro: 'm', name: 'model' }] });

  expect(applyEdits(text, edits)).toBe(
    macro('<Size Value="5"/>').replace('>x<', '>{{model=x}}<').replace('>x<', '>{{model}}<'),
  );
});
