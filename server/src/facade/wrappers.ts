/** Generating the files beside a macro file, and the type stubs, under the overwrite rules. */
export { TARGET_NAMES, type TargetName } from '../emit/generate';
export { findWrappers } from '../workspace/companions';
export {
  generateWrappers,
  planWrappers,
  previewWrappers,
  reportWrappers,
  saveEdits,
  type Generated,
  type GenerationOptions,
} from '../workspace/generation';
export { addStubs } from '../workspace/stubs';
export { findOrphans, WRAPPER_PATTERNS, type Wrapper } from '../workspace/wrappers';
