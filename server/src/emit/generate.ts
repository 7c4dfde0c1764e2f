import { stemOf } from '../base/file-names';
import { isError, limitProblems, type Problem } from '../base/problems';
import type { MacroFile } from '../macro/model';
import { readHeader, withHeader } from './header';
import { python } from './python';
import { pythonBatch } from './python-batch';
import { pythonTree } from './python-tree';
import type { Batch, Target } from './target';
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
}

export type Generation =
  | { readonly ok: true; readonly files: readonly GeneratedFile[] }
  | { readonly ok: false; readonly problems: readonly Problem[] };

export function wrapperName(sourceName: string, target: TargetName): string {
  return TARGETS[target].fileName(stemOf(sourceName));
}

/** What keeps these targets from being generated. */
export function obstaclesTo(file: MacroFile, targets: readonly TargetName[]): Problem[] {
  const errors = file.problems.filter(isError);
  return limitProblems(
    errors.length > 0 ? errors : targets.flatMap((target) => TARGETS[target].problemsWith?.(file) ?? []),
  );
}

/**
 * Gives all the targets, with those that they import, or none. `sourceName` is the macro file's name, without its
 * folder. A batch script needs `batch`.
 */
export function generate(
  file: MacroFile,
  sourceName: string,
  targets: readonly TargetName[],
  batch?: Batch,
): Generation {
  const problems = obstaclesTo(file, targets);
  if (problems.length > 0) return { ok: false, problems };
  const texts = new Map<TargetName, string>();
  for (const target of new Set(targets.flatMap((each) => [TARGETS[each].imports ?? each, each]))) {
    const { comment, imports } = TARGETS[target];
    const importedChecksum = imports && readHeader(texts.get(imports) ?? '')?.checksum;
    const body = TARGETS[target].emit(file, stemOf(sourceName), { batch, importedChecksum });
    texts.set(target, withHeader(body, sourceName, comment));
  }
  const files = [...texts].map(([target, text]) => ({ target, name: wrapperName(sourceName, target), text }));
  return { ok: true, files };
}
