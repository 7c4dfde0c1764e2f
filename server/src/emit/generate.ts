import { stemOf } from '../base/file-names';
import { isError, limitProblems, type Problem } from '../base/problems';
import type { MacroFile } from '../macro/model';
import { withHeader } from './header';
import { python } from './python';
import { pythonTree } from './python-tree';
import type { Target } from './target';
import { typescript } from './typescript';

export const TARGETS = { python, typescript, 'python-tree': pythonTree } as const satisfies Record<
  string,
  Target
>;

export type TargetName = keyof typeof TARGETS;

export const TARGET_NAMES = Object.keys(TARGETS) as readonly TargetName[];

export interface GeneratedFile {
  readonly target: TargetName;
  /** It goes beside the macro file. */
  readonly name: string;
  readonly text: string;
}

export type Generation =
  | { readonly ok: true; readonly files: readonly GeneratedFile[] }
  | { readonly ok: false; readonly problems: readonly Problem[] };

export function wrapperName(sourceName: string, target: TargetName): string {
  return TARGETS[target].fileName(stemOf(sourceName));
}

/** Gives all the targets or none. `sourceName` is the macro file's name, without its folder. */
export function generate(file: MacroFile, sourceName: string, targets: readonly TargetName[]): Generation {
  const errors = file.problems.filter(isError);
  const problems =
    errors.length > 0 ? errors : targets.flatMap((target) => TARGETS[target].problemsWith?.(file) ?? []);
  if (problems.length > 0) return { ok: false, problems: limitProblems(problems) };
  const files = [...new Set(targets)].map((target) => ({
    target,
    name: wrapperName(sourceName, target),
    text: withHeader(TARGETS[target].emit(file), sourceName, TARGETS[target].comment),
  }));
  return { ok: true, files };
}
