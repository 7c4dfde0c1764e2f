/** The paths of the files that a run reads and writes. */
import { cached } from '../../base/collections';
import { parametersIn, valuesOf } from './columns';
import { filesOf, type StepFile } from '../../guess/meaning/files';
import { recordedTextOfMark, textWith } from '../../guess/meaning/recording';
import { checkOf, derivedCheckOf, runCheck } from '../../macro/arguments';
import { parameterOf, type Macro, type Mark } from '../../macro/model';
import type { RunFile } from './model';
import { isAbsolute, withSlashes } from './paths';

type Arguments = ReadonlyMap<string, string>;

/** The arguments must have been checked. Runs that name the same files get the same list. */
export function runFilesFor(macro: Macro): (given: Arguments) => RunFile[] {
  const files = filesOf(macro).map((source, index, all) => ({
    source,
    placing: placingMarksOf(source, all.slice(0, index)),
  }));
  const names = [...new Set(files.flatMap(({ source }) => parametersIn(source)))];
  const known = new Map<string, RunFile[]>();
  const filesWith = (given: Arguments): RunFile[] =>
    files.map(({ source, placing }) => ({
      source,
      path: valuesOf(source)
        .map((value) =>
          withSlashes(textWith(macro, value, (mark) => sentTextOfMark(macro, mark, given)).trim()),
        )
        .reduce(joined),
      hasPlace: placing.some(({ name }) => given.get(name)?.match(/[\\/]/)),
    }));
  return (given) =>
    cached(known, JSON.stringify(names.map((name) => given.get(name))), () => filesWith(given));
}

/** Whether a mistake in one of the row's cells leaves the path unknown, or only SimLab knows what it makes of it. */
export function isUnknown({ source, path }: RunFile, refused: ReadonlySet<string>): boolean {
  return /^$|^\$|\/$|\0/.test(path) || parametersIn(source).some((name) => refused.has(name));
}

/**
 * The marks through which a row can say where an export goes: those that start its path. A parameter that also
 * says where an input is, as `project` does in `{{project}}/cad/a.stp`, is given for the input's sake.
 */
function placingMarksOf(file: StepFile, earlier: readonly StepFile[]): Mark[] {
  if (file.access !== 'write') return [];
  const inputs = earlier.filter(({ access }) => access === 'read').flatMap(leadingMarksOf);
  return leadingMarksOf(file).filter(({ name }) => !inputs.some((input) => input.name === name));
}

function leadingMarksOf(file: StepFile): Mark[] {
  return valuesOf(file).flatMap(({ marks, start }) =>
    marks.filter((mark) => mark.start === start && !mark.derivation),
  );
}

function sentTextOfMark(macro: Macro, mark: Mark, given: Arguments): string {
  const argument = given.get(mark.name);
  if (argument === undefined) return recordedTextOfMark(macro, mark);
  const parameter = parameterOf(macro, mark);
  const check = mark.derivation ? derivedCheckOf(parameter, mark.derivation) : checkOf(parameter);
  return runCheck(check, argument, mark.name);
}

function joined(folder: string, name: string): string {
  const standsAlone = folder === '' || name === '' || name.startsWith('$') || isAbsolute(name);
  return standsAlone ? name : `${folder.replace(/\/$/, '')}/${name}`;
}
