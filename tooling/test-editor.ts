// Usage: npm run test:editor -- [--desktop] [--grep PATTERN] [FILE…]
import { existsSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { bundleSuite } from './editor-tests/bundle';
import { REQUEST_VARIABLE, type SuiteReport, type SuiteRequest } from './editor-tests/contract';
import { runInCodeServer } from './editor-tests/in-code-server';
import { runOnDesktop } from './editor-tests/on-desktop';
import { runTool } from './support/main';
import { projectRoot } from './support/paths';
import { withScratchFolder } from './support/scratch';

async function allTestFiles(): Promise<string[]> {
  const folder = path.join(projectRoot, 'test', 'editor');
  const names = (await readdir(folder)).filter((name) => name.endsWith('.test.ts'));
  return names.sort().map((name) => path.join(folder, name));
}

async function readReport(file: string): Promise<SuiteReport> {
  if (!existsSync(file)) throw new Error('The extension host ended before the tests did.');
  return JSON.parse(await readFile(file, 'utf8')) as SuiteReport;
}

runTool(async () => {
  const { values, positionals } = parseArgs({
    options: {
      desktop: { type: 'boolean', default: process.platform !== 'linux' },
      grep: { type: 'string' },
    },
    allowPositionals: true,
  });
  const testFiles = positionals.length > 0 ? positionals : await allTestFiles();
  const run = values.desktop ? runOnDesktop : runInCodeServer;

  const { passed, failed } = await withScratchFolder(async (scratch) => {
    const suite = await bundleSuite(testFiles, scratch);
    const reportFile = path.join(scratch, 'report.json');
    const request: SuiteRequest = { files: suite.files, grep: values.grep, reportFile };
    await run(suite, { [REQUEST_VARIABLE]: JSON.stringify(request) });
    return readReport(reportFile);
  });

  if (passed + failed === 0) console.error('No test was run.');
  console.log(`${passed} passed, ${failed} failed`);
  if (failed > 0 || passed === 0) process.exitCode = 1;
});
