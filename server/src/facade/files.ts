/** Finding users' files, and the errors that name a place in one. */
export { errorCode, FileError, FileErrors, fileErrorsIn } from '../disk/file-error';
export { findFiles } from '../disk/find';
export { checkFile } from '../workspace/check';
export { compareWithShown, looksGarbled, saveAs } from '../workspace/editor-files';
