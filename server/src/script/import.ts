/** Turns a recording into the steps of one macro. Every statement is kept, noted or refused. */
import { isError, problemAt, type Problem } from '../base/problems';
import type { Span } from '../base/text';
import { isPythonKeyword, isValidName, wordsOf } from '../macro/identifiers';
import { NOT_XML_CHARACTER } from '../xml/characters';
import { parseCommand } from './command';
import { badPathsIn } from './paths';
import { Obstacle, orObstacle, slicePieces, sourceSpanOf, joinedText, splicesIn, type Piece } from './pieces';
import { PlaceholderMarks, type DeclaredPlaceholder } from './placeholders';
import { quoted } from './python/expressions';
import { calleeOf, modulesNamedIn } from './python/imports';
import { constantOf } from './python/literals';
import { argumentsOf, descendantsOf, expressionOf, isImport, type SyntaxNode } from './python/tree';
import { simlabFunctionOf, syntaxProblemOf, type Script } from './read';
import type { Send } from './written-commands';

export interface MacroChild {
  readonly kind: 'command' | 'call' | 'comment';
  /** Where it stands in the script. */
  readonly start: number;
  readonly xml: string;
}

interface SentCommand {
  readonly start: number;
  /** Its root element, without the space around it. */
  readonly pieces: readonly Piece[];
}

export type ImportOutcome =
  /** The notes name what was left out, paths that Python garbles, and placeholders that became parameters. */
  | { readonly ok: true; readonly steps: readonly MacroChild[]; readonly notes: readonly Problem[] }
  /**
   * `problem` is the first reason to refuse the import. `steps` are what could be kept, with a comment for each
   * statement that could not.
   */
  | { readonly ok: false; readonly problem: Problem; readonly steps: readonly MacroChild[] };

/** The code of the problem where Import refuses a script that needs Convert instead. */
export const NEEDS_CONVERT = 'needs-convert';

/** What stands above the first statement only: a shebang, a coding line, and the recorder's stars, version and date. */
const HEADING = /^#(?:!|\s*\*{3,}\s*$|\s*SimLab\sVersion\b|\s*Created\sat\b|.*coding[:=])/;
/** The recorder's other comments, wherever they stand. One is its spare way of importing SimLab. */
const RECORDER_COMMENT =
  /^#\s*(?:For\sdebugging\sthis\spython\sscript\b|(?:from\shwx\s)?import\ssimlab[\s;]*$)/i;

/** A `print` that calls nothing else can be left out without changing what SimLab gets. */
const HARMLESS_CALLS = new Set<string | undefined>(['print', 'str', 'repr', 'len']);

const BRACES_KEPT =
  'This looks like a placeholder, but only a plain {{name}} or {name, %5.2f} in a value becomes a parameter. The macro sends these braces as they are.';

export function readRecording(script: Script): ImportOutcome {
  const paths = badPathsIn(script).map(({ problem }) => problem);
  const unreadable = syntaxProblemOf(script) ?? paths.find(isError);
  if (unreadable) return { ok: false, problem: unreadable, steps: [] };
  const sends = new Map(script.sends.map((send) => [send.call, send]));
  const buildingXml = new Set(
    script.sends.flatMap(({ trace }) =>
      trace instanceof Obstacle ? [] : trace.assignments.map((each) => each.statement),
    ),
  );
  const steps = commentsIn(script);
  const commands: SentCommand[] = [];
  const notes = [...paths];
  let refusal: Problem | undefined;
  for (const statement of script.root.children.filter((each) => !buildingXml.has(each))) {
    const send = sends.get(expressionOf(statement) ?? statement);
    const outcome = send ? sentCommand(send) : otherStep(script, statement);
    if (!outcome) continue;
    if ('pieces' in outcome) commands.push(outcome);
    else if ('xml' in outcome) steps.push(outcome);
    else if (isError(outcome)) {
      refusal ??= outcome;
      steps.push(commentStep(statement.start, `Left out: ${statement.text}`));
    } else notes.push(outcome);
  }
  const marks = new PlaceholderMarks(commands.map(({ pieces }) => joinedText(pieces)));
  for (const { start, pieces } of commands) {
    const { marked, declared, escaped } = marks.mark(joinedText(pieces));
    steps.push({ kind: 'command', start, xml: marked });
    notes.push(...declared.map((each) => placeholderNote(sourceSpanOf(pieces, each), each)));
    notes.push(
      ...escaped.map((each) => problemAt(sourceSpanOf(pieces, each), 'own-placeholder', BRACES_KEPT)),
    );
  }
  const kept = steps.some(({ kind }) => kind !== 'comment') ? steps.sort(byStart) : [];
  if (kept.length > 0 && !refusal) return { ok: true, steps: kept, notes: notes.sort(byStart) };
  const problem =
    refusal ?? problemAt({ start: 0, end: 0 }, 'no-commands', 'This script sends no command to SimLab.');
  return { ok: false, problem, steps: kept };
}

/** `stem` is the script's file name without its extension. */
export function macroOf(steps: readonly MacroChild[], stem: string): string {
  const words = wordsOf(stem);
  const name = (/^[a-z]/.test(words.join('')) ? words : ['recording', ...words]).join('_');
  return [`<Macro name="${name}">`, ...steps.map(({ xml }) => ` ${xml}`), '</Macro>', ''].join('\n');
}

function sentCommand({ call, trace }: Send): SentCommand | Problem {
  if (trace instanceof Obstacle) return problemAt(trace.span, NEEDS_CONVERT, trace.message);
  const [spliced] = [...splicesIn(trace.pieces), ...trace.unused];
  if (spliced) return problemAt(spliced, NEEDS_CONVERT, 'A Python value goes into the command.');
  const command = orObstacle(() => parseCommand(trace.pieces));
  if (command instanceof Obstacle) return problemAt(command.span, 'malformed', command.message);
  return { start: call.start, pieces: slicePieces(trace.pieces, command.root.start, command.root.end) };
}

function placeholderNote(span: Span, { parameter, hasFormat }: DeclaredPlaceholder): Problem {
  const format = hasFormat ? ' Its format is dropped, so a value is sent as you give it.' : '';
  const message = `This placeholder is now the required parameter "${parameter}".${format} If SimLab is to get the braces, write &#123; and &#125; for them in the macro.`;
  return problemAt(span, 'own-placeholder', message);
}

function byStart(a: { start: number }, b: { start: number }): number {
  return a.start - b.start;
}

function otherStep({ variables }: Script, statement: SyntaxNode): MacroChild | Problem | undefined {
  if (isImport(statement)) {
    const isRecorded = modulesNamedIn(statement).some((name) => name === 'hwx' || name === 'simlab');
    return isRecorded ? undefined : problemAt(statement, 'left-out', `${quoted(statement)} was left out.`);
  }
  const expression = expressionOf(statement) ?? statement;
  const docstring = constantOf(expression);
  if (docstring !== undefined) return commentStep(statement.start, docstring);

  const name = simlabFunctionOf(expression, variables);
  if (
    name !== undefined &&
    isValidName(name) &&
    !isPythonKeyword(name) &&
    argumentsOf(expression).length === 0
  )
    return { kind: 'call', start: statement.start, xml: `<Call function="${name}"/>` };

  const callees = descendantsOf(expression)
    .filter(({ type }) => type === 'call')
    .map((call) => calleeOf(call, variables));
  if (calleeOf(expression, variables) === 'print' && callees.every((callee) => HARMLESS_CALLS.has(callee)))
    return problemAt(statement, 'left-out', 'This print was left out: a macro only sends commands.');
  return problemAt(statement, NEEDS_CONVERT, `A macro cannot hold ${quoted(statement)}.`);
}

function commentsIn({ text, comments, root }: Script): MacroChild[] {
  const firstStatement = root.children[0]?.start ?? text.length;
  return comments.flatMap(({ start, end }) => {
    const comment = text.slice(start, end);
    const isBanner = (start < firstStatement && HEADING.test(comment)) || RECORDER_COMMENT.test(comment);
    return isBanner || /^#+\s*$/.test(comment) ? [] : [commentStep(start, comment.slice(1))];
  });
}

function commentStep(start: number, text: string): MacroChild {
  const safe = text.replace(new RegExp(NOT_XML_CHARACTER, 'gu'), ' ').replace(/-(?=-)/g, '- ');
  return { kind: 'comment', start, xml: `<!-- ${safe.trim()} -->` };
}
