import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { projectRoot } from '../../tooling/support/paths';

interface Diagnostic {
  file: string;
  severity: string;
  message: string;
  range: { start: { line: number } };
}

/** The errors that pyright finds in a folder, each like `a.py:3: message`. */
export function pyright(folder: string, settings = {}) {
  writeFileSync(
    path.join(folder, 'pyrightconfig.json'),
    JSON.stringify({ pythonVersion: '3.8', ...settings }),
  );
  const program = path.join(projectRoot, 'node_modules', 'pyright', 'index.js');
  const { stdout } = spawnSync(process.execPath, [program, '--outputjson'], {
    cwd: folder,
    encoding: 'utf8',
  });
  const { generalDiagnostics, summary } = JSON.parse(stdout);
  if (summary.filesAnalyzed === 0) throw new Error('Pyright found no file.');
  return (generalDiagnostics as Diagnostic[])
    .filter(({ severity }) => severity === 'error')
    .map(({ file, range, message }) => `${path.basename(file)}:${range.start.line + 1}: ${message}`);
}

export function strictPyright(folder: string) {
  return pyright(folder, { typeCheckingMode: 'strict' });
}
