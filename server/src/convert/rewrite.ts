/** The edits that turn one script's commands into calls. Nothing outside them changes. */
import { cached, groupBy } from '../base/collections';
import { certain } from '../base/invariant';
import { isCovered, within } from '../base/sorted-spans';
import { insert, lineEndOf, replace, type Edit, type Span } from '../base/text';
import { indentAt, matchAt } from '../script/python/lines';
import { statementOf, type SyntaxNode } from '../script/python/tree';
import type { Script } from '../script/read';
import { callText } from './calls';
import type { Convertible } from './convertible';
import type { Fit } from './fit';
import { leftoversOf } from './leftovers';
import { preambleFor, type LibraryPlace } from './preamble';
import { paragraphStartOf, removalsOf } from './removal';
import { commentRemoval, staleCommentsIn, type StaleComment } from './stale-comments';
import type { Surroundings } from './surroundings';
import { unusedImportEdits } from './unused-imports';

export interface Rewritten {
  /** In document order. */
  readonly edits: readonly Edit[];
  /** The only comments that the script loses. */
  readonly removedComments: readonly StaleComment[];
}

export function rewrite(
  script: Script,
  fits: ReadonlyMap<Convertible, Fit>,
  library: LibraryPlace,
  surroundings: Surroundings,
): Rewritten {
  if (fits.size === 0) return { edits: [], removedComments: [] };
  const { name, edit: preamble } = preambleFor(script, library);
  // `execute(xml)` twice is two commands, but only one `xml = mesh_xml()` is written.
  const calls = new Map(
    [...groupBy(fits, ([{ target }]) => target).values()].map(([first]) => certain(first, 'a call')),
  );
  const leftovers = leftoversOf([...fits.keys()], script.variables);
  const removals = removalsOf(leftovers.keys(), script);
  const branchEnds = [...calls.keys()].flatMap((call) =>
    call.form === 'send' && call.statements.has(call.target) ? [[call.target, call] as const] : [],
  );
  const removedComments = staleCommentsIn(script, new Map([...leftovers, ...branchEnds]));

  const comments = new Map<SyntaxNode, Span[]>();
  for (const { edit, statement } of removals) {
    const { target } = certain(leftovers.get(statement), 'the call of a statement');
    cached(comments, target, () => []).push(...within(script.comments, edit));
  }

  const placed = [...calls].flatMap(([call, fit]) => {
    const { form, target } = call;
    const textsOf = (spans: readonly Span[]): string[] =>
      [...new Set(spans)]
        .filter((comment) => !isCovered(removedComments, comment))
        .sort((a, b) => a.start - b.start)
        .map(({ start, end }) => script.text.slice(start, end))
        // A comment inside an expression, as in `f(a,  # why`, is copied with the expression.
        .filter(
          (comment) =>
            !fit.arguments.some(({ code }) => code.includes(`${comment}\n`) || code.includes(`${comment}\r`)),
        );
    const moved = textsOf(comments.get(target) ?? []);
    if (form === 'else')
      return [insert(endOfLineAt(script, target.end), callText(script, call, fit, name, moved))];
    const inside = textsOf(within(script.comments, target));
    const above = linesAbove(statementOf(target), moved, script);
    return [
      ...above,
      replace(
        form === 'builder' ? target : withLastSemicolon(target, script),
        callText(script, call, fit, name, above.length > 0 ? inside : [...moved, ...inside]),
      ),
    ];
  });
  // An `else` for an inner `if` must come before one for the outer, where both end on the same line.
  const [elses, others] = [
    placed.filter(({ text }) => /^[\r\n]/.test(text)),
    placed.filter(({ text }) => !/^[\r\n]/.test(text)),
  ];
  elses.sort((a, b) => b.text.indexOf('else:') - a.text.indexOf('else:'));
  const edits = inOrder([...elses, ...others, ...removals.map(({ edit }) => edit)]);
  const tidying = [
    ...removedComments.filter((each) => !isCovered(edits, each)).map((each) => commentRemoval(each, script)),
    ...unusedImportEdits(script, edits, surroundings),
  ];
  return { edits: inOrder([...(preamble ? [preamble] : []), ...edits, ...tidying]), removedComments };
}

function inOrder(edits: Edit[]): Edit[] {
  return edits.sort((a, b) => a.start - b.start || a.end - b.end);
}

/** Inserts lines above a statement. Gives no edit where there is no room, as in `if a: statement`. */
function linesAbove(statement: SyntaxNode, lines: readonly string[], script: Script): Edit[] {
  const start = lines.length > 0 ? paragraphStartOf(statement, script) : undefined;
  const [indent, lineEnd] = [indentAt(script.text, statement.start), lineEndOf(script.text)];
  return start === undefined ? [] : [insert(start, lines.map((line) => indent + line + lineEnd).join(''))];
}

/** The recorder ends each statement with `;`, which a call written by hand would not have. */
function withLastSemicolon({ start, end }: Span, { text }: Script): Span {
  return { start, end: end + (matchAt(/;(?=[ \t]*(?:[#\r\n]|$))/y, text, end)?.length ?? 0) };
}

function endOfLineAt({ text }: Script, offset: number): number {
  return offset + certain(matchAt(/[^\r\n]*/y, text, offset), 'the rest of a line').length;
}
