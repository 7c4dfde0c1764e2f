import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { downloadAndUnzipVSCode, resolveCliPathFromVSCodeExecutablePath } from '@vscode/test-electron';
import { cacheFolder } from '../support/cache';
import { vsixPath } from '../support/paths';
import { runProgram } from '../support/programs';
import { withScratchFolder, writeFiles } from '../support/scratch';
import { createProfile } from '../workbench/profile';
import type { Suite } from './bundle';

const UNATTENDED = [
  '--no-sandbox',
  '--disable-gpu-sandbox',
  '--disable-updates',
  '--skip-welcome',
  '--skip-release-notes',
  '--disable-workspace-trust',
];

export async function runOnDesktop(suite: Suite, env: Record<string, string>): Promise<void> {
  const executable = await downloadAndUnzipVSCode({ cachePath: path.join(cacheFolder, 'vscode') });

  await withScratchFolder(async (scratch) => {
    const workspace = path.join(scratch, 'workspace');
    await writeFiles(workspace, {});
    const profile = await createProfile(scratch);
    const commandLine = resolveCliPathFromVSCodeExecutablePath(executable);
    await runProgram(commandLine, [...profile, '--install-extension', vsixPath]);

    // The library's own runTests would hand these paths to Windows' shell, without quotes.
    const editor = spawn(
      executable,
      [
        workspace,
        ...profile,
        ...UNATTENDED,
        `--extensionDevelopmentPath=${suite.extensionDevelopmentPath}`,
        `--extensionTestsPath=${suite.extensionTestsPath}`,
      ],
      { env: { ...process.env, ...env }, stdio: 'inherit' },
    );
    // The suite's report, or the lack of one, says what failed.
    await once(editor, 'exit');
  });
}
