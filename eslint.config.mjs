import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const CORE = ['features', 'study', 'convert', 'script', 'emit', 'guess', 'macro'];
/** What the shells call. They never see `guess`, `macro` or `xml`, so no logic can settle in them. */
const OPERATIONS = ['workspace', 'disk', 'features', 'study', 'emit'];

/** The folders of server/src, outermost first, and the others that each may import from. */
const LAYERS = {
  cli: ['lsp', ...OPERATIONS, 'protocol', 'base'],
  lsp: [...OPERATIONS, 'protocol', 'base'],
  workspace: ['disk', ...CORE, 'protocol', 'base'],
  disk: ['base'],
  features: ['study', 'convert', 'script', 'emit', 'guess', 'macro', 'xml', 'protocol', 'base'],
  study: ['script', 'emit', 'guess', 'macro', 'xml', 'protocol', 'base'],
  convert: ['script', 'emit', 'guess', 'macro', 'xml', 'protocol', 'base'],
  script: ['emit', 'guess', 'macro', 'xml', 'protocol', 'base'],
  emit: ['macro', 'xml', 'base'],
  guess: ['macro', 'xml', 'base'],
  macro: ['xml', 'base'],
  xml: ['base'],
  protocol: [],
  base: [],
};
/** What a function sends never rests on a guess. Only its documentation may. */
const GUESSING_IN_EMIT = ['server/src/emit/descriptions.ts'];
const LAYERS_WITH_IO = ['workspace', 'disk'];

const IO = {
  regex: '^(node:)?(fs|child_process)(/|$)',
  message: `Only ${LAYERS_WITH_IO.join(' and ')} read files, write them or start programs.`,
};
const VSCODE = { regex: '^vscode$', message: 'Only client/src talks to VS Code.' };
const CONNECTION = {
  regex: '^vscode-languageserver/(lib/)?node',
  message: 'Only server/src/lsp holds the connection. Protocol types are in "vscode-languageserver".',
};
const CLIENT = { regex: '^(\\.\\./)+client/', message: 'The server knows nothing of the client.' };
const SERVER_INTERNALS = {
  regex: '^(\\.\\./)+server/(?!src/protocol(/|\\.js$|$))',
  message: 'The client knows the server only through server/src/protocol.',
};

function layersClosedTo(layer, open = LAYERS[layer]) {
  const closed = Object.keys(LAYERS).filter((other) => other !== layer && !open.includes(other));
  return {
    regex: `^(\\.\\./)+((server/)?src/)?(${closed.join('|')})(/|$)`,
    message: `${layer} may import from ${open.join(', ') || 'no other layer'}.`,
  };
}

function forbidImports(folder, patterns) {
  // no-restricted-imports does not see import(), and a selector's pattern cannot hold a slash.
  const dynamicImports = patterns.map(({ regex, message }) => ({
    selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\x2F')}/]`,
    message,
  }));
  return {
    files: [`${folder}/**/*.ts`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-syntax': ['error', ...dynamicImports],
    },
  };
}

const layering = [
  forbidImports('{tooling,bench}', [VSCODE]),
  forbidImports('client/src', [IO, CONNECTION, SERVER_INTERNALS]),
  forbidImports('client/webview', [IO, VSCODE, CONNECTION, SERVER_INTERNALS]),
  forbidImports('server/src', [IO, VSCODE, CONNECTION, CLIENT]),
  ...Object.keys(LAYERS).map((layer) =>
    forbidImports(`server/src/${layer}`, [
      VSCODE,
      CLIENT,
      layersClosedTo(layer),
      ...(layer === 'lsp' ? [] : [CONNECTION]),
      ...(LAYERS_WITH_IO.includes(layer) ? [] : [IO]),
    ]),
  ),
  {
    ...forbidImports('server/src/emit', [
      VSCODE,
      CLIENT,
      CONNECTION,
      IO,
      layersClosedTo('emit', ['guess', ...LAYERS.emit]),
    ]),
    files: GUESSING_IN_EMIT,
  },
];

export default defineConfig(
  globalIgnores(['dist', 'test/golden', 'test/releases', '.vscode-test']),
  js.configs.recommended,
  { files: ['**/*.{mjs,cjs}'], languageOptions: { globals: globals.node } },
  {
    files: ['{client,server,tooling,bench}/**/*.ts'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': [
        'error',
        { allowAny: false, allowBoolean: false, allowNullish: false, allowNumber: true, allowRegExp: false },
      ],
    },
  },
  {
    files: ['test/**/*.ts', '*.mts'],
    extends: [tseslint.configs.strict],
    // A wrong assertion fails the test that makes it.
    rules: { '@typescript-eslint/no-non-null-assertion': 'off' },
  },
  layering,
);
