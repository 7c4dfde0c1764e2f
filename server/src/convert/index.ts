/**
 * Moves the XML of many scripts into one library, and puts calls in its place. The stages are:
 * `find` the commands that can be calls, grow the `library` for them, `fit` each to its macro, and `rewrite` each script.
 */
import { groupBy } from '../base/collections';
import { certain } from '../base/invariant';
import { isError } from '../base/problems';
import { applyEdits, type Edit } from '../base/text';
import { analyze } from '../macro/analyze';
import type { MacroFile } from '../macro/model';
import { Obstacle } from '../script/pieces';
import { countLineEnds } from '../script/python/lines';
import type { PythonParser } from '../script/python/tree';
import type { WrittenCommand } from '../script/written-commands';
import { cautionsAbout, type Caution } from './cautions';
import type { Convertible, UnconvertedCall } from './convertible';
import { findConvertibles, type Finding } from './find';
import { fit, type Fit } from './fit';
import { growLibrary, showsWarnings } from './library';
import type { LibraryPlace } from './preamble';
import { rewrite } from './rewrite';
import { surroundingsAmong, type PythonModule } from './surroundings';

export interface ScriptToConvert extends PythonModule {
  readonly library: LibraryPlace;
  /** The only command to convert, by its index among the script's, where not all are meant. */
  readonly command?: number;
}

export interface ConvertOptions {
  /** For reading each converted script again. */
  readonly parse: PythonParser;
  /** It must be free of errors. */
  readonly library: MacroFile | undefined;
  /** The other scripts that may work with these. */
  readonly related?: readonly PythonModule[];
  /** Whether lists and numbers are passed as they are, to typed parameters. */
  readonly typed?: boolean;
}

export interface ScriptChange<Input> {
  readonly input: Input;
  readonly edits: readonly Edit[];
  readonly converted: number;
  readonly linesRemoved: number;
  readonly unconverted: readonly UnconvertedCall[];
  /** How many commands stay because the user chose others. */
  readonly unchosen: number;
  readonly cautions: readonly Caution[];
}

export interface Conversion<Input> {
  readonly scripts: readonly ScriptChange<Input>[];
  readonly libraryEdits: readonly Edit[];
  /** With those edits made. */
  readonly library: MacroFile;
  readonly functionsMade: number;
}

export function convert<Input extends ScriptToConvert>(
  inputs: readonly Input[],
  { parse, library, related = [], typed = false }: ConvertOptions,
): Conversion<Input> {
  const surroundingsOf = surroundingsAmong([...inputs, ...related]);
  const found = inputs.map((input) => {
    const { script, command } = input;
    const surroundings = surroundingsOf(script);
    const own = script.commands.filter((each) => !surroundings.project.isForwarded(each));
    const chosen = command === undefined ? own : own.filter((each) => each === script.commands[command]);
    const findings = findConvertibles(script, chosen, surroundings, typed);
    return { input, findings, unchosen: own.length - chosen.length };
  });
  const calls = found.flatMap(({ findings }) =>
    findings.flatMap((finding) => ('calls' in finding ? finding.calls : [])),
  );
  const { edits, macroNames, added } = growLibrary(library, calls);
  const grown = analyze(applyEdits(library ? library.text : '', edits));
  const fitsOf = fitter(grown, macroNames);
  const scripts = found.map(({ input, findings, unchosen }) => ({
    ...changeOf(input, findings, fitsOf, parse),
    unchosen,
  }));
  return { scripts, libraryEdits: edits, library: grown, functionsMade: added };
}

type Fitter = (command: WrittenCommand) => (readonly [Convertible, Fit])[] | undefined;

/** Fitting to the finished library proves that each call gives every value as the script did. */
function fitter(library: MacroFile, macroNames: ReadonlyMap<Convertible, string>): Fitter {
  const macros = new Map(
    library.problems.some(isError) ? [] : library.macros.map((macro) => [macro.name, macro]),
  );
  const namesByCommand = groupBy(macroNames, ([{ command }]) => command);
  return (command) => {
    const fits = certain(namesByCommand.get(command), 'the macro of a command').map(([call, name]) => {
      const macro = macros.get(name);
      const found = macro && showsWarnings(library, macro, call) ? fit(macro, call) : undefined;
      return found?.missing === 0 ? ([call, found] as const) : undefined;
    });
    return fits.every((each) => each !== undefined)
      ? fits.sort(([a], [b]) => a.target.end - b.target.end)
      : undefined;
  };
}

function changeOf<Input extends ScriptToConvert>(
  input: Input,
  findings: readonly Finding[],
  fitsOf: Fitter,
  parse: PythonParser,
): Omit<ScriptChange<Input>, 'unchosen'> {
  const { script, library } = input;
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

  const edits = rewrite(script, fits, library);
  // The last guard, against a way of writing Python that we have not thought of.
  const overlaps = edits.some((edit, index) => edit.start < (edits[index - 1]?.end ?? 0));
  if (overlaps || (edits.length > 0 && parse(applyEdits(script.text, edits)).error)) {
    const reason =
      'The converted script would not be valid Python, so all of it was left. This is a fault of SimLab Macros.';
    return {
      input,
      edits: [],
      converted: 0,
      linesRemoved: 0,
      cautions: [],
      unconverted: findings.map((finding) => asUnconverted(finding, reason)),
    };
  }
  const linesRemoved = edits.reduce(
    (sum, { start, end, text }) => sum + countLineEnds(script.text.slice(start, end)) - countLineEnds(text),
    0,
  );
  const converted = findings.length - unconverted.length;
  return { input, edits, unconverted, converted, linesRemoved, cautions: cautionsAbout(fits.values()) };
}
