import path from 'node:path';
import {
  downloadAndUnzipVSCode,
  resolveCliPathFromVSCodeExecutablePath,
  runTests,
  TestRunFailedError,
} from '@vscode/test-electron';
import { cacheFolder } from '../support/cache';
import { vsixPath } from '../support/paths';
import { runProgram } from '../support/programs';
import { withScratchFolder, writeFiles } from '../support/scratch';
import { createProfile } from '../workbench/profile';
import type { Suite } from './bundle';

export async function runOnDesktop(suite: Suite, env: Record<string, string>): Promise<void> {
  const executable = await downloadAndUnzipVSCode({ cachePath: path.join(cacheFolder, 'vscode') });

  await withScratchFolder(async (scratch) => {
    const workspace = path.join(scratch, 'workspace');
    await writeFiles(workspace, {});
    const profile = await createProfile(scratch);
    const commandLine = resolveCliPathFromVSCodeExecutablePath(executable);
    await runProgram(commandLine, [...profile, '--install-extension', vsixPath]);

    try {
      await runTests({
        vscodeExecutablePath: executable,
        extensionDevelopmentPath: suite.extensionDevelopmentPath,
        extensionTestsPath: suite.extensionTestsPath,
        extensionTestsEnv: env,
        launchArgs: [workspace, ...profile],
      });
    } catch (error) {
      // The suite's report, or the lack of one, says what failed.
      if (!(error instanceof TestRunFailedError)) throw error;
    }
  });
}
