import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { PYTHON } from '../../tooling/support/programs';

/** Runs Python with the stand-in `hwx` on its path, and throws if it fails. */
export function python(args: string[], { cwd = tmpdir(), input = '', env = {} } = {}) {
  const { status, stdout, stderr, error } = spawnSync(PYTHON, args, {
    cwd,
    input,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    env: {
      ...process.env,
      PYTHONPATH: __dirname,
      PYTHONIOENCODING: 'utf-8',
      PYTHONDONTWRITEBYTECODE: '1',
      ...env,
    },
  });
  if (status !== 0) throw error ?? new Error(`Python failed:\n${stderr}`);
  return stdout;
}

/** Runs code in `folder`, with `given` from JSON, and returns what it leaves in `result`. */
export function evaluate(folder: string, code: string, given: unknown = null) {
  const program = `import json, sys\ngiven = json.load(sys.stdin)\n${code}\nprint(json.dumps(result))`;
  return JSON.parse(python(['-c', program], { cwd: folder, input: JSON.stringify(given) }));
}

/**
 * Plays a script as SimLab does: from another folder, and without the script's own on the path.
 * Returns its calls in order, such as `['execute', xml]` and `['newDocument']`.
 */
export function play(script: string): string[][] {
  const cwd = mkdtempSync(path.join(tmpdir(), 'simlab-play-'));
  const log = path.join(cwd, 'calls.json');
  try {
    const program = 'import hwx, runpy, sys; runpy.run_path(sys.argv[1], run_name="__main__")';
    python(['-c', program, script], { cwd, env: { SIMLAB_LOG: log } });
    return JSON.parse(readFileSync(log, 'utf8'));
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
