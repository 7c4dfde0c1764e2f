import { CodeActionKind, type CodeAction, type Range } from 'vscode-languageserver';
import type { Fix, Problem } from '../../base/problems';
import type { Code } from '../../base/rules';
import { locate } from '../../macro/locate';
import { problemsOf } from '../diagnostics';
import type { MacroDocument } from '../document';
import type { Refactoring } from './action';
import { changeType } from './change-type';
import { encloseCommands } from './enclose-commands';
import { expandAndMark } from './expand-and-mark';
import { makeChoice } from './make-choice';
import { makeLibrary } from './make-library';
import { makeRequired } from './make-required';
import { makeSelection } from './make-selection';
import { markEqualValues } from './mark-equal';
import { markIds } from './mark-ids';
import { markIndex } from './mark-index';
import { markSelectedPart } from './mark-part';
import { markRange } from './mark-range';
import { markValue } from './mark-value';
import { toggleMayFail } from './may-fail';
import { nameCommand } from './name-command';
import { partUse } from './part-use';
import { codeActionOf, quickFixesAt } from './quick-fixes';
import type { Remedy } from './remedy';
import { tieMeshSizes } from './tie-mesh-sizes';
import { tieNumber } from './tie-number';
import { unmarkValue } from './unmark';
import { useSearchesForNote, useSearchesInStep } from './use-searches';

/** In the order in which the light bulb lists them. */
const REFACTORINGS: readonly Refactoring[] = [
  markSelectedPart,
  markValue,
  markEqualValues,
  expandAndMark,
  makeSelection,
  tieMeshSizes,
  tieNumber,
  partUse,
  unmarkValue,
  makeRequired,
  makeChoice,
  changeType,
  useSearchesInStep,
  toggleMayFail,
];

/** By the code of the problem. They follow the fixes that the problem carries itself. */
const REMEDIES: Partial<Record<Code, readonly Remedy[]>> = {
  'several-roots': [encloseCommands, makeLibrary],
  'name-clash': [nameCommand],
  'unmarked-index': [markIndex],
  'fixed-ids': [markIds, useSearchesForNote],
  'ids-from-search': [useSearchesForNote],
};

export function codeActions(document: MacroDocument, range: Range): CodeAction[] {
  const cursor = document.spanOf(range);
  const quickFixes = quickFixesAt(document, cursor, problemsOf(document), (problem) =>
    fixesFor(document, problem),
  );
  const location = locate(document.file, cursor.start);
  const context =
    location && document.isSound(location.macro) ? { ...location, document, cursor } : undefined;
  const refactorings = [
    ...encloseCommands(document, cursor),
    ...markRange(document, cursor),
    ...(context ? REFACTORINGS.flatMap((offer) => offer(context)) : []),
  ].filter(({ title }) => !quickFixes.some((quickFix) => quickFix.title === title));
  return [
    ...quickFixes,
    ...refactorings.map((fix) => codeActionOf(document, fix, CodeActionKind.RefactorRewrite)),
  ];
}

function fixesFor(document: MacroDocument, problem: Problem): Fix[] {
  return [...problem.fixes, ...(REMEDIES[problem.code] ?? []).flatMap((remedy) => remedy(document, problem))];
}
