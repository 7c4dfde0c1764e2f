/** Turns a recording into the steps of one macro. Every statement is kept, noted or refused. */
import { problemAt, type Problem } from '../base/problems';
import type { Span } from '../base/text';
import { isPythonKeyword, isValidName, wordsOf } from '../macro/identifiers';
import { withoutAccidentalMarks } from '../macro/marking';
import { NOT_XML_CHARACTER } from '../xml/characters';
import { parseCommand } from './command';
import { pathEscapesIn } from './path-escapes';
import { Obstacle, orObstacle, splicesIn } from './pieces';
import { calleeOf, modulesNamedIn } from './python/imports';
import { constantOf } from './python/literals';
import { argumentsOf, descendantsOf, expressionOf, isImport, type SyntaxNode } from './python/tree';
import { simlabFunctionOf, syntaxProblemOf, type Script, type Send } from './read';
import { quoted } from './trace';

export interface MacroChild {
  readonly kind: 'command' | 'call' | 'comment';
  /** Where it stands in the script. */
  readonly start: number;
  readonly xml: string;
}

export type Recording =
  /** The notes name what was left out, and paths that Python garbles. */
  | { readonly ok: true; readonly steps: readonly MacroChild[]; readonly notes: readonly Problem[] }
  | { readonly ok: false; readonly problem: Problem };

/** The code of a refusal that Convert is the answer to. */
export const NEEDS_CONVERT = 'needs-convert';

/** What stands above the first statement only: a shebang, a coding line, and the recorder's stars, version and date. */
const HEADING = /^#(?:!|\s*\*{3,}\s*$|\s*SimLab\sVersion\b|\s*Created\sat\b|.*coding[:=])/;
/** The recorder's other comments, wherever they stand. One is its spare way of importing SimLab. */
const RECORDER_COMMENT =
  /^#\s*(?:For\sdebugging\sthis\spython\sscript\b|(?:from\shwx\s)?import\ssimlab[\s;]*$)/i;

export function readRecording(script: Script): Recording {
  const syntaxProblem = syntaxProblemOf(script);
  if (syntaxProblem) return { ok: false, problem: syntaxProblem };
  const sends = new Map(script.sends.map((send) => [send.call, send]));
  const building = new Set(
    script.sends.flatMap(({ trace }) =>
      trace instanceof Obstacle ? [] : trace.assignments.map((each) => each.statement),
    ),
  );
  const steps = commentsIn(script);
  const notes: Problem[] = [];
  for (const statement of script.root.children.filter((each) => !building.has(each))) {
    const send = sends.get(expressionOf(statement) ?? statement);
    const outcome = send ? commandStep(send) : otherStep(script, statement);
    if (outcome && 'xml' in outcome) steps.push(outcome);
    else if (outcome?.severity === 'error') return { ok: false, problem: outcome };
    else if (outcome) notes.push(outcome);
    if (send && !(send.trace instanceof Obstacle))
      notes.push(...pathEscapesIn(send.trace.pieces, script.text));
  }
  if (steps.some(({ kind }) => kind !== 'comment'))
    return { ok: true, steps: steps.sort((a, b) => a.start - b.start), notes };
  return {
    ok: false,
    problem: problemAt({ start: 0, end: 0 }, 'no-commands', 'This script sends no command to SimLab.'),
  };
}

/** `stem` is the script's file name without its extension. */
export function macroOf(steps: readonly MacroChild[], stem: string): string {
  const words = wordsOf(stem);
  const name = (/^[a-z]/.test(words[0] ?? '') ? words : ['recording', ...words]).join('_');
  return [`<Macro name="${name}">`, ...steps.map(({ xml }) => ` ${xml}`), '</Macro>', ''].join('\n');
}

function commandStep({ call, trace }: Send): MacroChild | Problem {
  if (trace instanceof Obstacle) return needsConvert(trace.span, trace.message);
  const [spliced] = [...splicesIn(trace.pieces), ...trace.unused];
  if (spliced) return needsConvert(spliced, 'A value is spliced into the command.');
  const command = orObstacle(() => parseCommand(trace.pieces));
  if (command instanceof Obstacle) return problemAt(command.span, 'malformed', command.message);
  const { text, root } = command;
  return {
    kind: 'command',
    start: call.start,
    xml: withoutAccidentalMarks(text.slice(root.start, root.end)),
  };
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
  if (
    calleeOf(expression, variables) === 'print' &&
    callees.every((callee) => /^(?:print|str|repr|len)$/.test(callee ?? ''))
  )
    return problemAt(statement, 'left-out', 'This print was left out: a macro only sends commands.');
  return needsConvert(statement, `A macro cannot hold ${quoted(statement)}.`);
}

function needsConvert(span: Span, reason: string): Problem {
  return problemAt(span, NEEDS_CONVERT, `${reason} So this script is more than a recording.`);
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
