/**
 * Vitest runs this before each test file. Where SIMLAB_PYTHON_TESTS names a list, the test file gets a Python that
 * adds the file to the list whenever it starts. CI runs the listed files again on Python 3.8.
 */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, expect } from 'vitest';

const { SIMLAB_PYTHON: python, SIMLAB_PYTHON_TESTS: list } = process.env;
const quoted = (word: string) => `'${word.replaceAll("'", `'\\''`)}'`;

if (list) {
  const folder = mkdtempSync(path.join(tmpdir(), 'simlab-python-'));
  const script = [
    '#!/bin/sh',
    `echo ${quoted(expect.getState().testPath!)} >> ${quoted(list)}`,
    `exec ${quoted(python!)} "$@"`,
  ];
  process.env.SIMLAB_PYTHON = path.join(folder, 'python');
  writeFileSync(process.env.SIMLAB_PYTHON, script.join('\n'), { mode: 0o755 });
  afterAll(() => rmSync(folder, { recursive: true }));
}
