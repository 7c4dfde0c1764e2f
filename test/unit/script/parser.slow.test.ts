import path from 'node:path';
import { expect, it } from 'vitest';
import { Lines } from '../../../server/src/base/lines';
import { python } from '../../support/python';
import { seed } from '../properties/arbitraries';
import { parse } from './support';

// RUNS=5000 takes the whole library, and some minutes.
const files = process.env.RUNS ?? '40';

it('reads the standard library as Python does, however it is indented', { timeout: 900_000 }, () => {
  const output = python([path.join(__dirname, 'standard_library.py'), files, String(seed)]);
  const cases = output.trim().split('\n');

  expect(cases.length).toBeGreaterThan(1);
  for (const { name, text, found } of cases.map((line) => JSON.parse(line))) {
    const { error, nodes } = parse(text);
    const lines = new Lines(text);
    const definitions = nodes
      .filter(({ type }) => type === 'function_definition' || type === 'class_definition')
      .map(({ start, end }) => [start, end].map((offset) => lines.positionAt(offset).line + 1));
    const calls = nodes.filter(({ type }) => type === 'call').length;

    expect.soft({ error, calls, definitions }, name).toEqual(found);
  }
});
