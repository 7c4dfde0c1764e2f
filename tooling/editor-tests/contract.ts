/** The environment variable that carries a `SuiteRequest`, as JSON, into the extension host. */
export const REQUEST_VARIABLE = 'SIMLAB_EDITOR_SUITE';

/** The first line that the suite prints. */
export const START_MESSAGE = 'Running the editor tests.';

export interface SuiteRequest {
  /** The bundled test files. */
  files: string[];
  /** A pattern that a test's full title must match. */
  grep?: string;
  /** Where the suite writes its `SuiteReport`, as JSON, once every test has run. */
  reportFile: string;
}

export interface SuiteReport {
  passed: number;
  failed: number;
}
