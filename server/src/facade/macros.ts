/** Analysing macro files, listing and marking their values, and rendering them. */
export { editsFor, unknownNamesIn, valueRows, type Comparisons } from '../features/value-list';
export { analyze } from '../macro/analyze';
export { PYTHON } from '../macro/identifiers';
export { listingOf, type ListedValue } from '../guess/listing';
export type { Macro, MacroFile } from '../macro/model';
export { joinSentText, render } from '../emit/render';
export { typeLabel } from '../macro/types';
export { pathOf } from '../macro/values';
export { requireListable, requireRoomForMarks } from '../workspace/size-limits';
export {
  compareWithRecording,
  updateFromRecording,
  type OpenedMacroFile,
} from '../workspace/second-recording';
