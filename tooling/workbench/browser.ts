import { createRequire } from 'node:module';
import path from 'node:path';
import { chromium, type Browser, type Page, type ViewportSize } from 'playwright-core';
import { cached } from '../support/cache';
import { findOnPath, runProgram } from '../support/programs';

/** Later releases need Node 22. */
const PACKAGED_CHROMIUM_VERSION = '147.0.0';

const QUIET_ARGUMENTS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-gpu',
  '--disable-quic',
  '--disable-sync',
  '--no-first-run',
  // Unlike a Playwright route, this also holds for service workers, and leaves the HTTP cache on.
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  '--no-proxy-server',
];

/** Only ends a wait for something that never comes, so it allows for a busy machine. */
export const WAIT_LIMIT_MS = 60_000;

/** Starts a headless Chromium that reaches nothing but 127.0.0.1. */
export async function launchBrowser(): Promise<Browser> {
  const executablePath =
    findOnPath('chromium', 'chromium-browser', 'google-chrome') ?? (await installChromium());
  return chromium.launch({ executablePath, args: QUIET_ARGUMENTS });
}

export async function openPage(browser: Browser, viewport?: ViewportSize): Promise<Page> {
  const page = await browser.newPage({
    viewport: viewport ?? { width: 1280, height: 800 },
    locale: 'en-US',
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  page.setDefaultTimeout(WAIT_LIMIT_MS);
  return page;
}

async function installChromium(): Promise<string> {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('These tests need a browser. Put "chromium" or "google-chrome" on PATH.');
  }
  const folder = await cached(`chromium-${PACKAGED_CHROMIUM_VERSION}`, async (cwd) => {
    const name = `@sparticuz/chromium@${PACKAGED_CHROMIUM_VERSION}`;
    await runProgram('npm', ['install', name, '--prefix=.', '--ignore-scripts', '--no-audit'], { cwd });
  });
  const requireFromCache = createRequire(path.join(folder, 'package.json'));
  const packaged = requireFromCache('@sparticuz/chromium') as { executablePath(): Promise<string> };
  return packaged.executablePath();
}
