import type { BuildOptions, Plugin } from 'esbuild';

/**
 * Large modules that most runs never need. In one bundle, Node would still read and parse them at every start.
 * So each is a file of its own, which the server and the command line share.
 */
const LAZY_MODULES = [
  { name: 'lazy-encodings', imported: /^\.\.\/encodings$/, entry: 'iconv-lite/encodings/index.js' },
  // The package's ES module finds its own folder through import.meta, which a CommonJS bundle lacks.
  { name: 'lazy-tree-sitter', imported: /^web-tree-sitter$/, entry: 'web-tree-sitter/web-tree-sitter.cjs' },
];

export const LAZY_ENTRY_POINTS = Object.fromEntries(
  LAZY_MODULES.map(({ name, entry }) => [name, `./node_modules/${entry}`]),
);

const lazyModules: Plugin = {
  name: 'lazy-modules',
  setup(build) {
    for (const { name, imported } of LAZY_MODULES)
      build.onResolve({ filter: imported }, () => ({ path: `./${name}.js`, external: true }));
    // The command `lsp` starts the server's own bundle.
    build.onResolve({ filter: /\/lsp\/main\.js$/ }, () => ({ path: './server.js', external: true }));
  },
};

/** `import()` becomes `require()`, because the files are CommonJS and Node's loader of ES modules is slow to start. */
export const WITHOUT_LAZY_MODULES: BuildOptions = {
  plugins: [lazyModules],
  supported: { 'dynamic-import': false },
};
