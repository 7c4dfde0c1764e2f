/** The diagnostics of macro files, for the commands in a script and at their places in it. */
import { memoize } from '../base/collections';
import { isError, limitProblems, type Problem } from '../base/problems';
import type { Code } from '../base/rules';
import { encloses, type Span } from '../base/text';
import { analyze } from '../macro/analyze';
import { assembledCommandsIn, type AssembledCommand, type Variant } from './assembly';
import { mayHaveLinkedBranches } from './assembly/doubts';
import { laterEditsOf, type LaterEdits } from './later-edits';
import { badPathsIn, badPathsOf, type BadPath } from './paths';
import { HOLE, joinedText, Obstacle, sourceSpanOf, splicesIn, type Piece } from './pieces';
import { OWN_PLACEHOLDER } from './placeholders';
import { placesIn } from './places';
import type { Script } from './read';
import { fixInScript } from './script-fixes';
import { bringsQuotes, withSplicesFor } from './unknown-text';
import type { WrittenCommand } from './written-commands';

/** Each splice is analysed as this required parameter, so that no warning assumes anything about its text. */
const UNKNOWN = '{{spliced:text}}';

/** These are about marks, and a script has none. */
const ABOUT_MARKS: readonly Code[] = ['unmarked-index', 'misplaced-mark', 'bad-mark'];
/** These judge how a value is written. */
const ABOUT_VALUES: readonly Code[] = [
  'missing-comma',
  'doubled-comma',
  'unquoted-name',
  'quoted-model',
  'second-dollar',
];
/** These are mistakes even where a splice may bring tags that we cannot see. */
const LOCAL: readonly Code[] = [
  ...ABOUT_VALUES,
  'bare-ampersand',
  'invalid-character',
  'duplicate-attribute',
];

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
  const problems = [
    ...paths.map(({ problem }) => problem),
    ...script.commands.flatMap((command) => xmlProblemsOf(command, script, paths)),
    ...assembledCommandsIn(script).flatMap((command) => assembledProblemsOf(command, script, paths)),
  ];
  // A variable that is sent twice is still one mistake.
  return limitProblems([...new Map(problems.map((each) => [`${each.start} ${each.code}`, each])).values()]);
}

/** The problems of one command, with those of the paths that are spliced into it. */
export function problemsOf(command: WrittenCommand, script: Script): Problem[] {
  const paths = badPathsOf(command, script);
  return [...paths.map(({ problem }) => problem), ...xmlProblemsOf(command, script, paths)];
}

function xmlProblemsOf(
  { node, call, trace }: WrittenCommand,
  script: Script,
  paths: readonly BadPath[],
): Problem[] {
  if (trace instanceof Obstacle) return [];
  return problemsInPieces(trace.pieces, call ? UNEDITED : laterEditsOf([node], script), script, paths);
}

function assembledProblemsOf(
  command: AssembledCommand,
  script: Script,
  paths: readonly BadPath[],
): Problem[] {
  const edits = laterEditsOf(
    command.variants.flatMap(({ literals }) => literals),
    script,
  );
  const problemsIn = memoize(({ pieces }: Variant) => problemsInPieces(pieces, edits, script, paths));
  const isLocal = ({ code }: Problem): boolean => LOCAL.includes(code);
  const isWellFormed = (variant: Variant): boolean => problemsIn(variant).filter(isError).every(isLocal);
  const problems = command.variants.filter(({ mayBeSent }) => mayBeSent).flatMap(problemsIn);
  const isStructureUnsure =
    command.variants.some(({ hasHiddenTags }) => hasHiddenTags) ||
    mayHaveLinkedBranches(command, isWellFormed);
  return isStructureUnsure ? problems.filter(isLocal) : problems;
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

  return problemsInXml(pieces)
    .filter((problem) => !isDoubtful(problem))
    .map((problem) => ({
      ...problem,
      ...sourceSpanOf(pieces, problem),
      message: REWORDED.get(problem.code) ?? problem.message,
      fixes: problem.fixes.flatMap((fix) => fixInScript(fix, xml, pieces, script) ?? []),
    }))
    .filter((problem) => !isOfBadPath(problem));
}

/** Analyses the command as a macro file. The spans and edits that come back are in the joined text of the pieces. */
function problemsInXml(pieces: readonly Piece[]): Problem[] {
  const xml = joinedText(pieces);
  const isQuoted = splicesIn(pieces).map(bringsQuotes);
  const hidesStructure = placesIn(xml).some(
    (place, index) => place === 'structure' || (place === 'unquoted' && isQuoted[index]),
  );
  // A script's own braces must not be read as marks, so `_` takes their place.
  const text = xml.replace(/[{}]/g, '_').replaceAll(HOLE, UNKNOWN);
  const marks = [...text.matchAll(/\{\{/g)].map(({ index }) => index);
  /** Each mark before an offset is one character in `xml`. */
  const offsetInXml = (offset: number): number =>
    marks
      .filter((start) => start < offset)
      .reduce((shifted, start) => shifted - Math.min(offset - start, UNKNOWN.length) + 1, offset);
  const inXml = ({ start, end }: Span): Span => ({ start: offsetInXml(start), end: offsetInXml(end) });
  /** A fix for text with braces is dropped, because it would write the `_` that stood in for them. */
  const hasBraces = (span: Span): boolean => /[{}]/.test(xml.slice(span.start, span.end));

  return analyze(text)
    .problems.filter(({ code }) => (hidesStructure ? LOCAL.includes(code) : !ABOUT_MARKS.includes(code)))
    .map((problem) => ({
      ...problem,
      ...inXml(problem),
      fixes: problem.fixes
        .map(({ title, edits }) => ({
          title,
          edits: edits.map((edit) => ({ ...inXml(edit), text: edit.text.replaceAll(UNKNOWN, HOLE) })),
        }))
        .filter(({ edits }) => !edits.some(hasBraces)),
    }));
}
