/**
 * Runs the workbench tests, and once more each file that failed. On a busy machine VS Code now and then drops a key or
 * a click. The tests of a file build on each other, so Vitest's retry of a single test would not start afresh.
 */
import { runTool } from './support/main';

/** More failed files than this are no accident. */
const MOST_RETRIED = 2;

/** Gives the files that failed. It throws on any other failure. */
async function failuresAmong(filters: string[]): Promise<string[]> {
  const { startVitest } = await import('vitest/node');
  const vitest = await startVitest('test', filters, { run: true, project: 'workbench' });
  const failed = vitest.state.getTestModules().filter((module) => !module.ok());
  if (failed.length === 0 && process.exitCode) throw new Error('The workbench tests could not be run.');
  process.exitCode = 0;
  return failed.map(({ moduleId }) => moduleId);
}

runTool(async () => {
  let failed = await failuresAmong(process.argv.slice(2));
  if (failed.length > 0 && failed.length <= MOST_RETRIED) {
    console.log(`Running once more, in a new window: ${failed.join(', ')}`);
    failed = await failuresAmong(failed);
  }
  if (failed.length > 0) throw new Error(`These failed: ${failed.join(', ')}`);
});
