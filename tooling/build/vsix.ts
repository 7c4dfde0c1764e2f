import { cp, mkdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import { createVSIX, listFiles, PackageManager } from '@vscode/vsce';
import { writeAtomically } from '../../server/src/disk/atomic';
import { projectRoot } from '../support/paths';
import { withScratchFolder } from '../support/scratch';
import { fitManual } from './manual';

/** Small enough to send by mail, with the manual's pictures. */
const SIZE_LIMIT = 2_000_000;

/** Packages the extension as it was last built. */
export async function packageExtension(destination: string): Promise<void> {
  const vsix = await withScratchFolder(async (scratch) => {
    const cwd = path.join(scratch, 'extension');
    const packagePath = path.join(scratch, path.basename(destination));
    await copyShippedFiles(cwd);
    await createVSIX({
      cwd,
      packagePath,
      dependencies: false,
      allowMissingRepository: true,
      skipLicense: true,
      rewriteRelativeLinks: false,
    });
    return readFile(packagePath);
  });

  if (vsix.length >= SIZE_LIMIT) {
    throw new Error(`The .vsix would be ${vsix.length} bytes, and must stay under 2 MB.`);
  }
  await mkdir(path.dirname(destination), { recursive: true });
  await writeAtomically(destination, vsix);
}

/** vsce works on a copy, which lets the README differ and a build replace dist/ meanwhile. */
async function copyShippedFiles(folder: string): Promise<void> {
  const files = await listFiles({ cwd: projectRoot, packageManager: PackageManager.None });
  for (const file of [...files, '.vscodeignore']) {
    await cp(path.join(projectRoot, file), path.join(folder, file));
  }
  await fitManual(folder);
}
