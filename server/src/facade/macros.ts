/** Opening a macro file, listing and marking its values, and rendering it. */
export { openMacroFile, type OpenedMacroFile } from '../workspace/macro-file';
export { renderMacro } from '../workspace/render-file';
export { updateFromRecording } from '../workspace/second-recording';
export { chooseMarks, listPlaces, listValues, type PlaceRecord, type ValueList } from '../workspace/values';
