import { randomBytes } from 'node:crypto';
import { cp } from 'node:fs/promises';
import path from 'node:path';
import { packageExtension } from './build/vsix';
import { runTool } from './support/main';
import { projectRoot } from './support/paths';
import { findOnPath, runProgram } from './support/programs';
import { createScratchFolder, withScratchFolder } from './support/scratch';
import { folderUrl, startCodeServer } from './workbench/code-server';

async function serve(workspace: string, home: string): Promise<void> {
  const vsix = path.join(home, 'simlab-macros.vsix');
  await packageExtension(vsix);
  const password = randomBytes(12).toString('hex');
  const server = await startCodeServer({ home, vsix, password });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => void server.stop());

  console.log(
    `\nAddress:  ${folderUrl(server, workspace).href}\nPassword: ${password}\n\nPress Ctrl+C to stop.`,
  );
  await server.stopped;
}

runTool(async () => {
  // The copy is not removed, since it may come to hold the user's own work.
  const workspace = path.join(await createScratchFolder(), 'examples');
  await cp(path.join(projectRoot, 'examples'), workspace, { recursive: true });
  console.log(`Opening a copy of the examples in ${workspace}`);

  const code = findOnPath('code');
  if (code === undefined) await withScratchFolder((home) => serve(workspace, home));
  else await runProgram(code, ['--new-window', `--extensionDevelopmentPath=${projectRoot}`, workspace]);
});
