import path from 'node:path';

export const projectRoot = path.resolve(__dirname, '..', '..');

/** Where the extension is packaged to and installed from. Runs that share a checkout can each name their own. */
export const vsixPath = path.resolve(projectRoot, process.env.SIMLAB_VSIX ?? 'simlab-macros.vsix');
