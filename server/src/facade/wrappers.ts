/** Generating the files beside a macro file, under the overwrite rules. */
export { generate, TARGET_NAMES, wrapperName, type TargetName } from '../emit/generate';
export {
  compareWrappers,
  existingWrappers,
  isWrapperName,
  lostSourceOf,
  needsConsent,
  type Wrapper,
} from '../workspace/wrappers';
