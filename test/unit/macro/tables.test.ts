/** What must follow the tables of types and entities, in the places that the compiler cannot see. */
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { _KINDS } from '../../../server/src/macro/runtime';
import { ENTITY_KINDS, TYPE_WORDS } from '../../../server/src/macro/types';
import { rowTypeOf, ROW_KINDS } from '../../../server/src/protocol/selection-rows';
import { projectRoot } from '../../../tooling/support/paths';

const read = (file: string) => readFileSync(path.join(projectRoot, file), 'utf8');
const python = read('server/src/emit/python/runtime.py');

it.each(TYPE_WORDS)(
  'the type %s has a helper in Python, a row in the manual and a place in the snippets',
  (type) => {
    expect(python).toContain(`def _${type}(`);
    expect(read('docs/macro-format.md')).toContain(`\n| \`${type}\` `);
    // A selection's mark has a snippet of its own.
    expect(read('snippets/simlab-xml.json')).toMatch(
      type === 'selection' ? ':selection' : new RegExp(`[|,]${type}[|,]`),
    );
  },
);

it('both run-times and the form know the same kinds of entity', () => {
  const kinds = Object.entries(ENTITY_KINDS).map(([kind, { type }]) => [kind, type]);

  expect(ROW_KINDS.map((kind) => [kind, rowTypeOf(kind)])).toEqual(kinds);
  expect([..._KINDS, 'Group']).toEqual(ROW_KINDS);
  expect(python).toContain(`_KINDS = (${_KINDS.map((kind) => `"${kind}"`).join(', ')})`);
});
