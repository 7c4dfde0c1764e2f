import { stemOf } from '../base/file-names';
import { isError, limitProblems, type Problem } from '../base/problems';
import type { MacroFile } from '../macro/model';
import { withHeader } from './header';
import { python } from './python';
import { pythonBatch } from './python-batch';
import { pythonTree } from './python-tree';
import type { Target } from './target';
import { typescript } from './typescript';

export const TARGETS = {
  python,
  typescript,
  'python-tree': pythonTree,
  'python-batch': pythonBatch,
} as const satisfies Record<string, Target>;

export type TargetName = keyof typeof TARGETS;

export const TARGET_NAMES = Object.keys(TARGETS) as readonly TargetName[];

export interface GeneratedFile {
  readonly target: TargetName;
  /** It goes beside the macro file. */
  readonly name: string;
  readonly text: string;
  /** Whether it is the target's starter, and not its wrapper. */
  readonly isStarter: boolean;
}

export type Generation =
  | { readonly ok: true; readonly files: readonly GeneratedFile[] }
  | { readonly ok: false; readonly problems: readonly Problem[] };

export function wrapperName(sourceName: string, target: TargetName): string {
  return TARGETS[target].fileName(stemOf(sourceName));
}

export function starterName(sourceName: string, target: TargetName): string | undefined {
  return TARGETS[target].starter?.fileName(stemOf(sourceName));
}

/** Gives all the targets, with those that they import, or none. `sourceName` is the macro file's name, without its folder. */
export function generate(file: MacroFile, sourceName: string, targets: readonly TargetName[]): Generation {
  const errors = file.problems.filter(isError);
  const problems =
    errors.length > 0 ? errors : targets.flatMap((target) => TARGETS[target].problemsWith?.(file) ?? []);
  if (problems.length > 0) return { ok: false, problems: limitProblems(problems) };
  const withImported = new Set(targets.flatMap((target) => [TARGETS[target].imports ?? target, target]));
  return { ok: true, files: [...withImported].flatMap((target) => filesOf(file, sourceName, target)) };
}

function filesOf(file: MacroFile, sourceName: string, target: TargetName): GeneratedFile[] {
  const { comment, starter } = TARGETS[target];
  const stem = stemOf(sourceName);
  const text = withHeader(TARGETS[target].emit(file, stem), sourceName, comment);
  const wrapper = { target, name: wrapperName(sourceName, target), text, isStarter: false };
  if (!starter) return [wrapper];
  return [wrapper, { target, name: starter.fileName(stem), text: starter.emit(file), isStarter: true }];
}
