/** Finds Windows paths that Python garbles or refuses: in `C:\temp\new.slb` it reads a tab and a line end. */
import { memoize } from '../../base/collections';
import { problemAt, type Fix, type Problem } from '../../base/problems';
import { replace, type Span } from '../../base/text';
import { flowIn } from '../flow';
import { Obstacle } from '../pieces';
import { calleeOf } from '../python/imports';
import { argumentsOf, type SyntaxNode } from '../python/tree';
import type { Script } from '../read';
import type { WrittenCommand } from '../written-commands';
import { garbledBackslashIn } from './garbling';
import { candidatesIn, type Backslash, type PathCandidate } from './candidates';

export interface BadPath {
  readonly literal: SyntaxNode;
  /** The whole path. The problem lies at its first bad backslash. */
  readonly span: Span;
  readonly problem: Problem;
}

/** SimLab's own functions, except the one that prints a message, and those of a generated wrapper. */
const HANDS_TO_SIMLAB = /(?:^|[._])simlab\.(?!printToLogFile$)\w+$/;
const TAKES_PATH =
  /^(?:open|os\.(?:chdir|listdir|scandir|walk|makedirs|mkdir|remove|rename|startfile)|(?:os\.path|sys\.path|glob|shutil|pathlib)\.\w+)$/;
const PATH_NAME = /file|path|dir(?!ection)|folder/i;
/** How far before a path its element's or variable's name is looked for. */
const NAME_REACH = 200;

/** One for each such path, wherever in the script it stands. */
export const badPathsIn = memoize((script: Script): BadPath[] => {
  const literals = script.nodes.filter(
    ({ type, text }) => type === 'string' && text.includes('\\') && !/^\w?[rb]\w?['"]/i.test(text),
  );
  if (literals.length === 0) return [];
  const opened = flowIn(script.variables).leadingTo([
    ...script.commands.flatMap(sourcesOf),
    ...script.nodes.filter((node) => mayTakePath(node, script)).flatMap(argumentsOf),
  ]);
  return literals.flatMap((literal) =>
    candidatesIn(literal).flatMap((candidate) => {
      const problem =
        refusalIn(candidate, script.text) ??
        (holdsNoPath(literal, script) ? undefined : garblingIn(candidate, script.text, opened.has(literal)));
      return problem ? [{ literal, span: candidate, problem }] : [];
    }),
  );
});

/** The garbled paths in a command's own text, and in the values that may be spliced into it. */
export function badPathsOf(command: WrittenCommand, script: Script): BadPath[] {
  const all = badPathsIn(script);
  if (all.length === 0) return [];
  const sources = flowIn(script.variables).leadingTo(sourcesOf(command));
  return all.filter(({ literal }) => sources.has(literal));
}

function sourcesOf({ node, call, trace }: WrittenCommand): SyntaxNode[] {
  return [...(call ? argumentsOf(call) : [node]), ...(trace instanceof Obstacle ? [] : trace.absorbed)];
}

function mayTakePath(node: SyntaxNode, { variables }: Script): boolean {
  const callee = calleeOf(node, variables);
  return callee !== undefined && (HANDS_TO_SIMLAB.test(callee) || TAKES_PATH.test(callee));
}

/** A docstring, or the pattern of a regular expression. */
function holdsNoPath({ parent }: SyntaxNode, { variables }: Script): boolean {
  const call = parent?.type === 'argument_list' ? parent.parent : undefined;
  return parent?.type === 'expression_statement' || !!(call && calleeOf(call, variables)?.startsWith('re.'));
}

function refusalIn(candidate: PathCandidate, source: string): Problem | undefined {
  const refused = candidate.backslashes.find(({ reading }) => reading === 'refused');
  if (!refused) return undefined;
  const span = { start: refused.start, end: refused.start + 2 };
  const message = `Python takes ${source.slice(span.start, span.end)} for the start of a character's code, and refuses the whole script. In a path, write / for each \\.`;
  return problemAt(span, 'path-refused', message, ...fixesFor(candidate, source));
}

function garblingIn(candidate: PathCandidate, source: string, mayBeOpened: boolean): Problem | undefined {
  const hasPathName = namesBefore(candidate.start, source).some((name) => PATH_NAME.test(name));
  const culprit = garbledBackslashIn(candidate, source, { mayBeOpened, hasPathName });
  if (!culprit) return undefined;
  const message = `Python reads ${source.slice(culprit.start, culprit.end)} as one character, so this path is garbled. Write / for each \\.`;
  return problemAt(culprit, 'path-escape', message, ...fixesFor(candidate, source));
}

/** The last tag on the line so far, and the last name before an `=`: an attribute's, a variable's or a keyword's. */
function namesBefore(offset: number, source: string): string[] {
  const line = source.slice(Math.max(0, offset - NAME_REACH), offset).replace(/^[^]*[\r\n]/, '');
  return [/(?<=<)[\w.-]+/g, /\b\w+(?=\s*\+?=)/g].flatMap((pattern) => line.match(pattern)?.at(-1) ?? []);
}

function fixesFor(candidate: PathCandidate, source: string): Fix[] {
  // `\u00e4` was surely written on purpose, even in a path that is garbled elsewhere.
  const separators = candidate.backslashes.filter(
    ({ start, reading }) => !(reading === 'numbered' && /u/i.test(source.charAt(start + 1))),
  );
  const startsShare = (each: Backslash): boolean =>
    each.reading === 'doubled' && each.start === candidate.start && separators[1]?.start !== each.end;
  const rewritten = (separator: string): Fix['edits'] =>
    separators.map((each) =>
      replace(
        each.reading === 'doubled' ? each : { start: each.start, end: each.start + 1 },
        separator.repeat(startsShare(each) ? 2 : 1),
      ),
    );
  return [
    { title: 'Write / for each \\', edits: rewritten('/') },
    { title: 'Write \\\\ for each \\', edits: rewritten('\\\\') },
  ];
}
