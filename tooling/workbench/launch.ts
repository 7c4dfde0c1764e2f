import path from 'node:path';
import type { Page, ViewportSize } from 'playwright-core';
import { vsixPath } from '../support/paths';
import { createScratchFolder, removeFolder, writeFiles, type Files } from '../support/scratch';
import { launchBrowser, openPage } from './browser';
import { folderUrl, startCodeServer } from './code-server';
import type { Settings } from './profile';

export interface LaunchOptions {
  /** What the workspace folder holds at the start. */
  files?: Files;
  settings?: Settings;
  viewport?: ViewportSize;
  /** Variables that the extension host inherits. */
  env?: Record<string, string>;
  /** Opens the folder in Restricted Mode. */
  untrusted?: boolean;
}

export interface Launched {
  /** Still blank, so that the caller can prepare it before it goes to `url`. */
  page: Page;
  url: URL;
  /** The workspace folder. */
  folder: string;
  close(): Promise<void>;
}

/** Starts a browser, and code-server with the packaged extension and a scratch workspace. */
export async function launch({ files = {}, viewport, ...serverOptions }: LaunchOptions): Promise<Launched> {
  const scratch = await createScratchFolder();
  const cleanUps = [(): Promise<void> => removeFolder(scratch)];
  const close = async (): Promise<void> => {
    for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
  };

  try {
    const folder = path.join(scratch, 'workspace');
    await writeFiles(folder, files);
    const server = await startCodeServer({
      home: path.join(scratch, 'home'),
      vsix: vsixPath,
      ...serverOptions,
    });
    cleanUps.push(() => server.stop());
    const browser = await launchBrowser();
    cleanUps.push(() => browser.close());
    return { page: await openPage(browser, viewport), url: folderUrl(server, folder), folder, close };
  } catch (error) {
    await close();
    throw error;
  }
}
