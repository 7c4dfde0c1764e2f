import { chmod, mkdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import { build, type BuildOptions, type BuildResult } from 'esbuild';
import { writeAtomically } from '../server/src/disk/atomic';
import { LAZY_ENTRY_POINTS, WITHOUT_LAZY_MODULES } from './build/lazy-modules';
import { thirdPartyNotices } from './build/notices';
import { rawImports } from './build/raw-imports';
import { runTool } from './support/main';
import { projectRoot } from './support/paths';

const dist = path.join(projectRoot, 'dist');

const NODE: BuildOptions = {
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  // A CommonJS bundle has no import.meta, and tinyglobby's walker passes it to createRequire.
  define: { 'import.meta.url': '__filename' },
};
const CORE: BuildOptions = { ...NODE, ...WITHOUT_LAZY_MODULES };
const BROWSER: BuildOptions = { platform: 'browser', format: 'iife', target: 'chrome122' };

const BUNDLES: BuildOptions[] = [
  { ...NODE, entryPoints: { extension: 'client/src/extension.ts' }, external: ['vscode'] },
  { ...CORE, entryPoints: { server: 'server/src/lsp/main.ts' } },
  { ...NODE, entryPoints: LAZY_ENTRY_POINTS },
  { ...CORE, entryPoints: { cli: 'server/src/cli/main.ts' }, banner: { js: '#!/usr/bin/env node' } },
  ...['form', 'results', 'report'].flatMap((page) => [
    { ...BROWSER, entryPoints: { [page]: `client/webview/${page}/main.ts` } },
    { ...BROWSER, entryPoints: { [page]: `client/webview/${page}/${page}.css` } },
  ]),
];

const COPIED_FILES = [
  'node_modules/web-tree-sitter/web-tree-sitter.wasm',
  'node_modules/tree-sitter-python/tree-sitter-python.wasm',
];

function bundle(options: BuildOptions): Promise<BuildResult<{ write: false; metafile: true }>> {
  return build({
    ...options,
    absWorkingDir: projectRoot,
    outdir: dist,
    bundle: true,
    minify: true,
    legalComments: 'none',
    plugins: [rawImports, ...(options.plugins ?? [])],
    write: false,
    metafile: true,
  });
}

/** Replaces the file in one step, so that an editor or a test that is running never reads half of it. */
async function writeToDist(name: string, contents: Uint8Array | string): Promise<void> {
  await writeAtomically(path.join(dist, name), Buffer.from(contents));
  if (name === 'cli.js') await chmod(path.join(dist, name), 0o755);
}

runTool(async () => {
  const results = await Promise.all(BUNDLES.map(bundle));
  const bundledFiles = results.flatMap((result) => Object.keys(result.metafile.inputs));
  const notices = await thirdPartyNotices([...bundledFiles, ...COPIED_FILES]);

  await mkdir(dist, { recursive: true });
  for (const output of results.flatMap((result) => result.outputFiles)) {
    await writeToDist(path.basename(output.path), output.contents);
  }
  for (const file of COPIED_FILES) {
    await writeToDist(path.basename(file), await readFile(path.join(projectRoot, file)));
  }
  await writeToDist('THIRD-PARTY-NOTICES.txt', notices);
});
