import { MAX_PROBLEMS } from './limits';
import { spanOf, type Edit, type Span } from './text';

export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
}

export interface Problem extends Span {
  readonly severity: 'error' | 'warning';
  /** A stable kebab-case word for the kind of problem. */
  readonly code: string;
  readonly message: string;
  readonly fixes: readonly Fix[];
}

export function error(span: Span, code: string, message: string, ...fixes: Fix[]): Problem {
  return { ...spanOf(span), severity: 'error', code, message, fixes };
}

export function warning(span: Span, code: string, message: string, ...fixes: Fix[]): Problem {
  return { ...error(span, code, message, ...fixes), severity: 'warning' };
}

export function isError(problem: Problem): boolean {
  return problem.severity === 'error';
}

/** Whether a search for problems has found more than will be reported, and so can stop. */
export function isOverLimit(problems: readonly Problem[]): boolean {
  return problems.length > MAX_PROBLEMS;
}

/** Puts problems in document order and cuts them to the limit, keeping errors before warnings. */
export function limitProblems(problems: readonly Problem[]): Problem[] {
  const byPlace = (a: Problem, b: Problem): number => a.start - b.start;
  const ranked = problems.toSorted((a, b) => Number(isError(b)) - Number(isError(a)) || byPlace(a, b));
  const firstCut = ranked[MAX_PROBLEMS - 1];
  if (!firstCut || !isOverLimit(ranked)) return ranked.sort(byPlace);
  const message = `This file has more problems than the limit of ${String(MAX_PROBLEMS)}. The rest are not shown.`;
  return [
    ...ranked.slice(0, MAX_PROBLEMS - 1).sort(byPlace),
    { ...firstCut, code: 'too-many-problems', message, fixes: [] },
  ];
}
