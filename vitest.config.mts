import { defineConfig } from 'vitest/config';

// The workbench tests need code-server, and the Windows tests need Wine. Neither runs on Windows.
const isWindows = process.platform === 'win32';

// The timeouts only end a test that hangs: many tests start an interpreter, a compiler or a browser.
const unit = {
  include: ['test/unit/**/*.test.ts'],
  globalSetup: 'test/support/setup.ts',
  testTimeout: 180_000,
  hookTimeout: 180_000,
};

/** Tests that run the shells, the docs or random inputs. Any other slow file can be named `NAME.slow.test.ts`. */
const SLOW = [
  'test/unit/{cli,protocol,properties}/**',
  'test/unit/**/{docs,convert-files,convert-forms,convert-generated}.test.ts',
  'test/unit/**/*.slow.test.ts',
];

export default defineConfig({
  test: {
    passWithNoTests: isWindows,
    // Vitest would leave one core idle, which is half of a small machine.
    maxWorkers: '100%',
    projects: [
      { test: { ...unit, name: 'unit', setupFiles: 'test/support/list-python-tests.ts' } },
      // Sharing a worker between files saves loading the core again for each.
      { test: { ...unit, name: 'quick', exclude: SLOW, isolate: false } },
      {
        test: {
          ...unit,
          name: 'windows',
          include: isWindows ? [] : ['test/windows/**/*.test.ts'],
          hookTimeout: 900_000,
        },
      },
      {
        test: {
          name: 'workbench',
          include: isWindows ? [] : ['test/workbench/**/*.test.ts'],
          fileParallelism: false,
          testTimeout: 180_000,
          hookTimeout: 900_000,
        },
      },
    ],
  },
});
