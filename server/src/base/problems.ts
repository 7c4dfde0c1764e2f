import { MAX_PROBLEMS } from './limits';
import { RULES, type Code } from './rules';
import type { Severity } from './rules/rule';
import { spanOf, type Edit, type Span } from './text';

export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
}

/** One breach of a rule, at its place in a text. */
export interface Problem extends Span {
  readonly severity: Severity;
  readonly code: Code;
  readonly message: string;
  readonly fixes: readonly Fix[];
}

const GRAVEST_FIRST: readonly Severity[] = ['error', 'warning', 'note'];

/** The severity is that of the code's rule. */
export function problemAt(span: Span, code: Code, message: string, ...fixes: Fix[]): Problem {
  return { ...spanOf(span), severity: RULES[code].severity, code, message, fixes };
}

export function isError(problem: Problem): boolean {
  return problem.severity === 'error';
}

/** Whether a search for problems has found more than will be reported, and so can stop. */
export function isOverLimit(problems: readonly Problem[]): boolean {
  return problems.length > MAX_PROBLEMS;
}

/** Puts problems in document order and cuts them to the limit, keeping the gravest. */
export function limitProblems(problems: readonly Problem[]): Problem[] {
  const byPlace = (a: Problem, b: Problem): number => a.start - b.start;
  const rankOf = ({ severity }: Problem): number => GRAVEST_FIRST.indexOf(severity);
  const ranked = problems.toSorted((a, b) => rankOf(a) - rankOf(b) || byPlace(a, b));
  const firstCut = ranked[MAX_PROBLEMS - 1];
  if (!firstCut || !isOverLimit(ranked)) return ranked.sort(byPlace);
  const message = `This file has more problems than the limit of ${String(MAX_PROBLEMS)}. The rest are not shown.`;
  return [
    ...ranked.slice(0, MAX_PROBLEMS - 1).sort(byPlace),
    { ...firstCut, code: 'too-many-problems', message, fixes: [] },
  ];
}
