/** Reading, finding and writing users' files. */
export { editorIdOf, isShownAs, textAsPythonReads } from '../disk/editor-text';
export { errorCode, FileError, fileErrorsIn } from '../disk/file-error';
export { findFiles, isFolder } from '../disk/find';
export { spelledAsOnDisk } from '../disk/names';
export { editedBytes, newBytes, readSource, type Source } from '../disk/source';
export { assertWritable, writeAll, type Write } from '../disk/write';
