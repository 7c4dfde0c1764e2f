import { defineConfig } from 'vitest/config';

// The workbench tests need code-server, which does not run on Windows.
const isWindows = process.platform === 'win32';

// The timeouts only end a test that hangs: many tests start an interpreter, a compiler or a browser.
export default defineConfig({
  test: {
    passWithNoTests: isWindows,
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/unit/**/*.test.ts'],
          testTimeout: 180_000,
          hookTimeout: 180_000,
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
