/** Generating the files beside a macro file, and the type stubs, under the overwrite rules. */
export { generate, starterName, TARGET_NAMES, TARGETS, wrapperName, type TargetName } from '../emit/generate';
export { addStubs } from '../workspace/stubs';
export {
  compareWrappers,
  existingWrappers,
  lostSourceOf,
  mayBeWrapperName,
  needsConsent,
  type Wrapper,
} from '../workspace/wrappers';
