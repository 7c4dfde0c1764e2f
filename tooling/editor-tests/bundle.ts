import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { build, transform, type Plugin } from 'esbuild';
import { rawImports } from '../build/raw-imports';
import { projectRoot } from '../support/paths';
import { writeFiles } from '../support/scratch';

export interface Suite {
  /** An empty extension. VS Code runs tests only in one under development, and ours is to run as installed. */
  extensionDevelopmentPath: string;
  extensionTestsPath: string;
  files: string[];
}

const HOST_MANIFEST = {
  name: 'editor-tests',
  publisher: 'simlab-macros',
  version: '0.0.0',
  engines: { vscode: '*' },
  main: 'index.js',
  activationEvents: [],
};

/** Lets bundled tests find the checkout's files as they would unbundled. */
const inPlace: Plugin = {
  name: 'in-place',
  setup(bundler) {
    bundler.onResolve({ filter: /^mocha$/ }, () => ({ path: require.resolve('mocha'), external: true }));
    bundler.onLoad({ filter: /\.ts$/ }, async (file) => {
      const { code } = await transform(await readFile(file.path), {
        loader: 'ts',
        sourcefile: file.path,
        define: { __dirname: JSON.stringify(path.dirname(file.path)), __filename: JSON.stringify(file.path) },
      });
      return { contents: code };
    });
  },
};

export async function bundleSuite(testFiles: string[], folder: string): Promise<Suite> {
  await writeFiles(folder, { 'package.json': JSON.stringify(HOST_MANIFEST) });
  await build({
    entryPoints: [path.join(projectRoot, 'test', 'editor', 'index.ts'), ...testFiles],
    entryNames: '[name]',
    outdir: folder,
    bundle: true,
    platform: 'node',
    target: 'node20',
    external: ['vscode'],
    plugins: [rawImports, inPlace],
  });
  return {
    extensionDevelopmentPath: folder,
    extensionTestsPath: path.join(folder, 'index.js'),
    files: testFiles.map((file) => path.join(folder, `${path.basename(file, '.ts')}.js`)),
  };
}
