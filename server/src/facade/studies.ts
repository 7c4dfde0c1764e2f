/** Playing a study or a script, and reading what became of it. */
export { resultColumnsOf } from '../study/results-table';
export { describeFailure, describeProgress, describeStatuses, IMPORTS_NOTHING } from '../study/wording';
export { findLauncher, LauncherError, playScript } from '../workspace/study/launcher';
export { findStudy, openStudy, writeStarter, type Study, type StudyRequest } from '../workspace/study/open';
export { planStudy, prepareStudy } from '../workspace/study/plan';
export { playStudy } from '../workspace/study/play';
export { readResults } from '../workspace/study/results';
export { readScriptLog } from '../workspace/study/script-log';
