import { format } from 'node:util';
import { launch } from '../workbench/launch';
import type { Suite } from './bundle';
import { START_MESSAGE } from './contract';

const HANG_LIMIT_MS = 15 * 60_000;

export async function runInCodeServer(suite: Suite, env: Record<string, string>): Promise<void> {
  const launched = await launch({ env });
  const { page, url } = launched;
  try {
    const remote = (file: string): string => `vscode-remote://${url.host}${encodeURI(file)}`;
    const payload = [
      ['extensionDevelopmentPath', remote(suite.extensionDevelopmentPath)],
      ['extensionTestsPath', remote(suite.extensionTestsPath)],
    ];
    url.searchParams.set('payload', JSON.stringify(payload));

    // The workbench calls these two by name. Its exit code is ignored: a killed extension host gives 0.
    await page.exposeFunction('codeAutomationLog', logPrinter());
    await page.addInitScript('window.codeAutomationExit = () => { window.suiteHasEnded = true; }');
    await page.goto(url.href);
    await page.waitForFunction(() => 'suiteHasEnded' in globalThis, undefined, { timeout: HANG_LIMIT_MS });
  } finally {
    await launched.close();
  }
}

/** Prints the workbench's log, less the routine lines of its start-up. */
function logPrinter(): (level: string, args: unknown[]) => void {
  let hasStarted = false;
  return (level, args) => {
    const line = format(...args);
    hasStarted ||= line === START_MESSAGE;
    if (hasStarted || level === 'error') console.log(line);
  };
}
