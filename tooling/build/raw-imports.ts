import { readFile } from 'node:fs/promises';
import path from 'node:path';
import type { Plugin } from 'esbuild';

const SUFFIX = '?raw';

/** Makes `import text from './file?raw'` give the file's text, as it does under Vitest. */
export const rawImports: Plugin = {
  name: 'raw-imports',
  setup(build) {
    build.onResolve({ filter: /\?raw$/ }, (request) => ({
      path: path.resolve(request.resolveDir, request.path.slice(0, -SUFFIX.length)),
      suffix: SUFFIX,
    }));
    build.onLoad({ filter: /./ }, async (file) => {
      if (file.suffix !== SUFFIX) return undefined;
      // The text ends up in generated files, which must not depend on how Git checked it out.
      const text = await readFile(file.path, 'utf8');
      return { contents: text.replace(/\r\n?/g, '\n'), loader: 'text' };
    });
  },
};
