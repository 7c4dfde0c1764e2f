import { expect, it } from 'vitest';
import { entryOf, rowsIn } from '../../../server/src/protocol/selection-rows';
import { command, formOf } from './support';

const formWith = (children: string) => formOf(command(`<On>{{on:selection}}${children}</On>`));
const entry = (...rows: [string, string, string][]) =>
  entryOf(rows.map(([kind, model, items]) => ({ kind, model, items })));

it('starts with a row for each recorded list, and those rows send the recording', () => {
  const children =
    '<Entities>\n<Model>m</Model><Body>"a","b",</Body><Face>4,7,</Face></Entities><Group>"g",</Group>';
  const form = formWith(children);
  const [{ initial }] = form.describe().fields;

  expect(initial).toBe(entry(['Body', 'm', 'a\nb'], ['Face', 'm', '4, 7'], ['Group', '', 'g']));
  expect(form.copy('xml', { on: initial! })).toBe(command(`<On>${children}</On>`));
  expect(form.copy('call', { on: initial! })).toContain('mesh()');
});

it('has no rows for children that no argument gives', () => {
  const [{ initial }] = formWith('<Entities><Group>"g",</Group></Entities>').describe().fields;

  expect(rowsIn(initial!)).toEqual([]);
});

it('passes the rows as plain data in both languages', () => {
  const typed = { on: entry(['Face', 'a', '4\n7'], ['Face', 'a', '9'], ['Body', 'b', '']) };

  expect(formWith('').copy('call', typed)).toContain(
    'on=[{"Model": "a", "Face": [4, 7]}, {"Model": "a", "Face": 9}, {"Model": "b", "Body": ""}]',
  );
  expect(formWith('').copy('call', { on: entry(['Group', 'a', 'g']) }, 'typescript')).toContain(
    '{ on: { Group: "g" } }',
  );
});

it('says which list is wrong', () => {
  expect(formWith('').preview({ on: entry(['Edge', 'a', 'x']) })).toMatchObject({
    problems: [{ field: 'on', message: expect.stringContaining('on["Edge"] must be an id') }],
  });
});
