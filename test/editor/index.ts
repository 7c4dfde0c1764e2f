import { writeFileSync } from 'node:fs';
import Mocha from 'mocha';
import {
  REQUEST_VARIABLE,
  START_MESSAGE,
  type SuiteReport,
  type SuiteRequest,
} from '../../tooling/editor-tests/contract';

/** VS Code calls this inside the extension host. */
export async function run(): Promise<void> {
  const request = process.env[REQUEST_VARIABLE];
  if (request === undefined) throw new Error('Start the editor tests with "npm run test:editor".');
  const { files, grep, reportFile }: SuiteRequest = JSON.parse(request);
  console.log(START_MESSAGE);

  // The timeout only ends a test that hangs.
  const mocha = new Mocha({ ui: 'bdd', timeout: 60_000, slow: 10_000, color: false, grep });
  for (const file of files) mocha.addFile(file);

  const report: SuiteReport = { passed: 0, failed: 0 };
  await new Promise((resolve) => {
    mocha
      .run(resolve)
      .on('pass', () => report.passed++)
      .on('fail', () => report.failed++);
  });
  writeFileSync(reportFile, JSON.stringify(report));
}
