/** Checks the commands of a script by the rules for macro files, and puts each problem at its place in the Python. */
import { limitProblems, type Problem } from '../base/problems';
import { encloses } from '../base/text';
import { builtListProblemsIn } from './built-lists';
import { TAKES_COMMAND } from './flow/edges';
import { laterEditsOf, type LaterEdits } from './later-edits';
import { badPathsIn, badPathsOf, type BadPath } from './paths';
import { joinedText, Obstacle, slicePieces, sourceSpanOf, splicesIn, type Piece } from './pieces';
import { OWN_PLACEHOLDER } from './placeholders';
import { pythonInTextOf } from './python-in-text';
import { calleeOf } from './python/imports';
import type { Script } from './read';
import { fixInScript } from './script-fixes';
import { mayBringQuotes, withSplicesFor } from './unknown-text';
import { mayHaveLinkedBranches, varyingCommandsIn, type VaryingCommand } from './varying-commands';
import type { WrittenCommand } from './written-commands';
import { ABOUT_VALUES, LOCAL, xmlProblemsIn } from './xml-problems';

/** What `format`, `%`, `string.Template` or a user's own helper may fill: `{a}`, `%s`, `$a`, `@a@`, `<<a>>`. */
const FILLABLE =
  /\$?\{+[^{}<>"]*\}+|%(?:\(\w+\))?[-#0+]*[\d.]*[a-z]|\$\w+|([@#&%])(?!(?:amp|lt|gt);)\w+\1|<<\w+>>/g;
/** A list that can be no placeholder, since it holds only ids or quoted names. */
const SURELY_A_LIST = /^(?:[\d\s,]|"[^"]*")+$/;

/** Where the advice for a macro file would mislead in a script. */
const REWORDED = new Map([['several-roots', 'A command has one root element. Send each command by itself.']]);

const UNEDITED: LaterEdits = { replaced: [], mayBeFilled: false, isPattern: false };

export function diagnose(script: Script): Problem[] {
  if (script.error) return [];
  const paths = badPathsIn(script);
  const varying = varyingCommandsIn(script);
  const texts = [...script.commands, ...varying.flatMap(({ sent }) => sent)].map(({ trace }) => trace);
  const problems = [
    ...paths.map(({ problem }) => problem),
    ...script.commands.flatMap((command) => problemsInTrace(command, script, paths)),
    ...script.commands.flatMap(({ call, trace }) =>
      call && !(trace instanceof Obstacle) ? pythonInTextOf(trace.pieces, script.variables) : [],
    ),
    ...texts.flatMap((text) =>
      text instanceof Obstacle ? [] : builtListProblemsIn(text.pieces, script.variables),
    ),
    ...varying.flatMap((command) => problemsOnRoutes(command, script, paths)),
  ];
  // A variable that is sent twice is still one mistake.
  return limitProblems([...new Map(problems.map((each) => [`${each.start} ${each.code}`, each])).values()]);
}

/** The problems of one command, with those of the paths that are spliced into it. */
export function commandProblems(command: WrittenCommand, script: Script): Problem[] {
  const paths = badPathsOf(command, script);
  return [...paths.map(({ problem }) => problem), ...problemsInTrace(command, script, paths)];
}

function problemsInTrace(
  { node, call, trace }: WrittenCommand,
  script: Script,
  paths: readonly BadPath[],
): Problem[] {
  if (trace instanceof Obstacle) return [];
  return problemsInPieces(trace.pieces, call ? UNEDITED : laterEditsOf([node], script), script, paths);
}

function problemsOnRoutes(command: VaryingCommand, script: Script, paths: readonly BadPath[]): Problem[] {
  const { use, routes, sent } = command;
  const edits = laterEditsOf(
    routes.flatMap(({ trace }) => trace.absorbed),
    script,
  );
  const goesStraightToSimLab = TAKES_COMMAND.test(
    calleeOf(use.parent?.parent ?? use, script.variables) ?? '',
  );
  const problems = sent.flatMap(({ trace, isProved }) =>
    problemsInPieces(trace.pieces, goesStraightToSimLab && isProved ? UNEDITED : edits, script, paths),
  );
  const areTagsUnsure =
    routes.some(({ hiddenTags }) => hiddenTags.length > 0) || mayHaveLinkedBranches(command);
  return areTagsUnsure ? problems.filter(({ code }) => LOCAL.includes(code)) : problems;
}

function problemsInPieces(
  written: readonly Piece[],
  edits: LaterEdits,
  script: Script,
  paths: readonly BadPath[],
): Problem[] {
  if (edits.isPattern) return [];
  const pieces = [...edits.replaced, OWN_PLACEHOLDER, ...(edits.mayBeFilled ? [FILLABLE] : [])].reduce(
    withSplicesFor,
    written,
  );
  const xml = joinedText(pieces);
  const isDoubtful = (problem: Problem): boolean =>
    edits.mayBeFilled &&
    ABOUT_VALUES.includes(problem.code) &&
    !SURELY_A_LIST.test(xml.slice(problem.start, problem.end));
  // The control character that `\b` puts into a path has been reported as the garbled path that it is.
  const isOfBadPath = (problem: Problem): boolean =>
    problem.code === 'invalid-character' && paths.some(({ span }) => encloses(span, problem));

  // In `"' + names + ',` the value may bring the quote that seems lost.
  const mayGetQuotes = (problem: Problem): boolean =>
    problem.code === 'unquoted-name' &&
    splicesIn(slicePieces(pieces, problem.start, problem.end)).some((splice) =>
      mayBringQuotes(splice, script),
    );

  return xmlProblemsIn(pieces, script)
    .filter((problem) => !isDoubtful(problem) && !mayGetQuotes(problem))
    .map((problem) => ({
      ...problem,
      ...sourceSpanOf(pieces, problem),
      message: REWORDED.get(problem.code) ?? problem.message,
      fixes: problem.fixes.flatMap((fix) => fixInScript(fix, xml, pieces, script) ?? []),
    }))
    .filter((problem) => !isOfBadPath(problem));
}
