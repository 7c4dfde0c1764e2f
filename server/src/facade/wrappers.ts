/** Generating the files beside a macro file, and the type stubs, under the overwrite rules. */
export { TARGET_NAMES, TARGETS, type TargetName } from '../emit/generate';
export {
  generateWrappers,
  planWrappers,
  previewWrappers,
  reportWrappers,
  saveEdits,
  type Generated,
  type GenerationOptions,
} from '../workspace/generation';
export { planMove } from '../workspace/move/plan';
export { addStubs } from '../workspace/stubs';
export { existingWrappers, findOrphans, WRAPPER_PATTERNS, type Wrapper } from '../workspace/wrappers';
