import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { projectRoot } from '../../../tooling/support/paths';
import { batchOf } from './support';

it('the dry run of docs/batch.md prints what the page shows', () => {
  const page = readFileSync(path.join(projectRoot, 'docs', 'batch.md'), 'utf8');
  const [macro, table, calls, output] = [...page.matchAll(/^```(?:xml|text).*\n([^]*?)^```/gm)].map(
    ([, text]) => text,
  );
  const batch = batchOf(macro, { 'cad/bracket.stp': '', 'cad/lever.stp': '' });

  const printed = batch.dryRun(table).lines.join('\n');

  expect(readFileSync(batch.pathOf('study_batch.py'), 'utf8')).toContain(calls.replace(/^(?=.)/gm, '    '));
  expect(printed.replaceAll(batch.pathOf(''), 'D:/study')).toContain(output.trimEnd());
});
