import { expect, it } from 'vitest';
import { memberPattern, referenceTestFor } from '../../../server/src/study/members';

it('counts every kind of part with an assembly, and no other file', () => {
  const counts = new RegExp(memberPattern('/cad/a.CATProduct', false), 'i');
  const names = ['p.CATPart', 'p.CATShape', 'p.model', 'p.3dxml', 'notes.txt', '~$p.CATPart'];
  expect(names.filter((name) => counts.test(name))).toEqual(names.slice(0, 4));
});

it.each([
  ['a.fem', "INCLUDE 'loads.fem'"],
  ['a_0000.rad', '#include loads.inc'],
  ['a.cdb', '/INPUT,loads,inp'],
])('sees that the deck %s refers to another file by %s', (name, line) => {
  const refers = referenceTestFor(`/decks/${name}`)!;
  expect([refers(`TITLE\n${line}\n`), refers('TITLE\n')]).toEqual([true, false]);
});

it.each([
  [{}, ['loads.csv', 'a_results.csv']],
  [{ hasMacro: true }, ['loads.csv']],
  [{ tableName: 'loads.csv' }, []],
])('leaves out of a folder only what it holds of the study: %j', (held, counting) => {
  const counts = new RegExp(memberPattern('/job', true, held), 'i');
  expect(['loads.csv', 'a_results.csv', '.hidden'].filter((name) => counts.test(name))).toEqual(counting);
});
