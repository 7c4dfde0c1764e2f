/**
 * Moves the XML of many scripts into one library, and puts calls in its place. The stages are:
 * `survey` each script for the commands that can be calls, grow the `library` for them, `fit` each to its macro, and
 * `rewrite` each script.
 */
import { groupBy } from '../base/collections';
import { certain } from '../base/invariant';
import { isError } from '../base/problems';
import { applyEdits } from '../base/text';
import type { MacroFile } from '../macro/model';
import { Obstacle } from '../script/pieces';
import { countLineEnds } from '../script/python/lines';
import type { PythonParser } from '../script/python/tree';
import type { WrittenCommand } from '../script/written-commands';
import type { Convertible, UnconvertedCall } from './convertible';
import type { Finding } from './find';
import { fit, type Fit } from './fit';
import { growLibrary, showsWarnings, type GrownLibrary } from './library';
import type { LibraryPlace } from './preamble';
import { namesMentionedIn, withoutRecorderName } from './recorder-names';
import { rewrite, type Rewritten } from './rewrite';
import { surroundingsAmong, type PythonModule } from './surroundings';
import { surveyOf, type Survey } from './survey';

export interface ScriptToConvert extends PythonModule {
  readonly library: LibraryPlace;
  /** The only command to convert, by its index among the script's, where not all are meant. */
  readonly command?: number;
}

export interface ConvertOptions {
  /** Each converted script is parsed again, to make sure that it is still Python. */
  readonly parse: PythonParser;
  /** The library that exists, if any. It must be free of errors. */
  readonly library: MacroFile | undefined;
  /** The other scripts that may work with these. */
  readonly related?: readonly PythonModule[];
}

export interface ScriptChange<Input> extends Rewritten, Pick<Survey, 'unchosen' | 'forwarding'> {
  readonly input: Input;
  readonly converted: number;
  readonly linesRemoved: number;
  /** The names of the macros that the converted script calls. */
  readonly macroNames: readonly string[];
  readonly unconverted: readonly UnconvertedCall[];
}

export interface Conversion<Input> extends GrownLibrary {
  readonly scripts: readonly ScriptChange<Input>[];
  /** The library as it must be if only some of the scripts are written. */
  readonly libraryFor: (scripts: readonly ScriptChange<Input>[]) => GrownLibrary;
}

/** What a script that is left as it is has in its `ScriptChange`. */
export const UNCHANGED = {
  edits: [],
  removedComments: [],
  converted: 0,
  linesRemoved: 0,
  macroNames: [],
} as const;

export function convert<Input extends ScriptToConvert>(
  inputs: readonly Input[],
  { parse, library, related = [] }: ConvertOptions,
): Conversion<Input> {
  const surroundingsOf = surroundingsAmong([...inputs, ...related]);
  const surveys = inputs.map((input) => ({
    input,
    ...surveyOf(input.script, surroundingsOf(input.script), input.command),
  }));
  const calls = surveys.flatMap(({ findings }) =>
    findings.flatMap((finding) => ('calls' in finding ? finding.calls : [])),
  );
  const { macroNames, limitedTo } = growLibrary(library, calls);
  const offered = new Set(macroNames.values());
  const grown = limitedTo(offered);
  const mentioned = namesMentionedIn([
    library?.text ?? '',
    ...[...inputs, ...related].map(({ script }) => script.text),
  ]);
  const fitsOf = fitter(grown.library, macroNames, mentioned);
  const scripts = surveys.map((survey) => changeOf(survey, fitsOf, parse));
  const libraryFor = (written: readonly ScriptChange<Input>[]): GrownLibrary => {
    const used = new Set(written.flatMap((script) => script.macroNames));
    return used.size === offered.size ? grown : limitedTo(used);
  };
  return { ...libraryFor(scripts), scripts, libraryFor };
}

type Fitter = (command: WrittenCommand) => (readonly [Convertible, Fit])[] | undefined;

/** Fitting to the finished library proves that each call gives every value as the script did. */
function fitter(
  library: MacroFile,
  macroNames: ReadonlyMap<Convertible, string>,
  mentioned: ReadonlySet<string>,
): Fitter {
  const macros = new Map(
    library.problems.some(isError) ? [] : library.macros.map((macro) => [macro.name, macro]),
  );
  const namesByCommand = groupBy(macroNames, ([{ command }]) => command);
  return (command) => {
    const fits = certain(namesByCommand.get(command), 'the macro of a command').map(([call, name]) => {
      const macro = macros.get(name);
      const found = macro && showsWarnings(library, macro, call) ? fit(macro, call) : undefined;
      return found?.missing === 0 ? ([call, withoutRecorderName(found, mentioned)] as const) : undefined;
    });
    return fits.every((each) => each !== undefined)
      ? fits.sort(([a], [b]) => a.target.end - b.target.end)
      : undefined;
  };
}

function changeOf<Input extends ScriptToConvert>(
  { findings, surroundings, ...survey }: Survey & { readonly input: Input },
  fitsOf: Fitter,
  parse: PythonParser,
): ScriptChange<Input> {
  const { script, library } = survey.input;
  const asUnconverted = (finding: Finding, reason: string): UnconvertedCall =>
    'obstacle' in finding
      ? finding
      : { command: finding.command, obstacle: new Obstacle(finding.command.node, reason) };
  const fits = new Map<Convertible, Fit>();
  const unconverted: UnconvertedCall[] = [];
  for (const finding of findings) {
    const own = 'calls' in finding ? fitsOf(finding.command) : undefined;
    if (own) for (const [call, found] of own) fits.set(call, found);
    else unconverted.push(asUnconverted(finding, 'No macro can send exactly this command.'));
  }

  const { edits, removedComments } = rewrite(script, fits, library, surroundings);
  // The last guard, against a way of writing Python that we have not thought of.
  const overlaps = edits.some((edit, index) => edit.start < (edits[index - 1]?.end ?? 0));
  if (overlaps || (edits.length > 0 && parse(applyEdits(script.text, edits)).error)) {
    const reason =
      'The converted script would not be valid Python, so all of it was left. This is a fault of SimLab Macros.';
    return {
      ...survey,
      ...UNCHANGED,
      unconverted: findings.map((finding) => asUnconverted(finding, reason)),
    };
  }
  const linesRemoved = edits.reduce(
    (sum, { start, end, text }) => sum + countLineEnds(script.text.slice(start, end)) - countLineEnds(text),
    0,
  );
  return {
    ...survey,
    edits,
    removedComments,
    unconverted,
    linesRemoved,
    converted: findings.length - unconverted.length,
    macroNames: [...fits.values()].map(({ macro }) => macro.name),
  };
}
