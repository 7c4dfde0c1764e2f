import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { wrapperName } from '../../../server/src/emit/generate';
import { projectRoot } from '../../../tooling/support/paths';
import { generated } from '../../support/generated';

const golden = (name: string) => path.join(projectRoot, 'test', 'golden', name);

// After a deliberate change, run `npm run test:unit -- golden --update` and read the difference.
describe('the golden files', () => {
  it.each([
    ['library.simlab.xml', 'python'],
    ['library.simlab.xml', 'typescript'],
    ['loaded_part.simlab.xml', 'python'],
    ['loaded_part.simlab.xml', 'typescript'],
    ['select_layers.simlab.xml', 'python-tree'],
  ] as const)('are what %s gives for %s, whatever its line ends', async (name, target) => {
    const text = readFileSync(golden(name), 'utf8');

    await expect(generated(text, target, name)).toMatchFileSnapshot(golden(wrapperName(name, target)));
    expect(generated(text.replaceAll('\n', '\r\n'), target, name)).toBe(generated(text, target, name));
  });
});
