import { copyFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { cli } from '../../support/cli';
import { play } from '../../support/python';
import { regenerated, releasedJson, releasesWith } from './support';

describe.each(releasesWith('batch'))('a table of %s', (release) => {
  const runs = Object.entries<string[][]>(releasedJson(release, 'runs.json'));

  it.each(runs)('gives the same runs in the batch script: %s', (table, released) => {
    const folder = regenerated(release, 'batch');
    copyFileSync(path.join(folder, 'tables', table), path.join(folder, 'study.csv'));
    expect(cli(folder, 'generate', '.').status).toBe(0);

    const sent = play(path.join(folder, 'study_batch.py'));

    const here = folder.replaceAll(path.sep, '/');
    expect(sent).toEqual(released.map((call) => call.map((text) => text.replaceAll('FOLDER', here))));
  });
});
