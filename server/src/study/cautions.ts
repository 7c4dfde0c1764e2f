/** What the user should know about a macro before its study is played. */
import { groupBy } from '../base/collections';
import { filesOf, holdsModel, type StepFile } from '../guess/meaning/files';
import { recordingOf, type RecordedCommand } from '../guess/meaning/recording';
import type { Macro, Step } from '../macro/model';
import { stepNumberOf } from '../macro/steps';
import type { FileLocation } from './locations';
import type { RunFile, TableRun } from './table/model';

/** A warning at an offset of the macro file. */
export interface StudyCaution {
  readonly start: number;
  readonly message: string;
}

/** What an import can be about, other than a model. */
const NO_MODEL =
  /^(?:materials?|propert(?:y|ies)|results?|param(?:eter)?s?|templates?|spec(?:ification)?s?)$/;

export function importsNothing(macro: Macro): boolean {
  return firstImportIn(macro) === undefined;
}

/** Whether runs in one SimLab would pile their models up in one document. */
export function sharesDocument(macro: Macro): boolean {
  const first = firstImportIn(macro);
  const startsDocument = (step: Step): boolean => step.kind === 'call' && step.functionName === 'newDocument';
  return (
    first !== undefined &&
    !macro.steps.some((step) => startsDocument(step) && step.element.start < first.element.start)
  );
}

function firstImportIn(macro: Macro): RecordedCommand | undefined {
  const readingModels = new Set(
    filesOf(macro).flatMap(({ access, path }) => (access === 'read' && holdsModel(path) ? path.command : [])),
  );
  return recordingOf(macro).commands.find((command) => {
    const { readsFiles, subject } = command.dialog;
    return readingModels.has(command) || (readsFiles && !subject.some((word) => NO_MODEL.test(word)));
  });
}

/** Each guess about a file, and each recorded file that is missing: once, however many runs it concerns. */
export function cautionsAboutFiles(
  macro: Macro,
  runs: readonly (TableRun & { readonly locations: readonly FileLocation[] })[],
  isMissing: (path: string) => boolean,
): StudyCaution[] {
  const remarks = runs.flatMap(({ arguments: given, files, locations }) => {
    // The table's reader has warned of the missing files that cells name.
    const missing = locations.filter(
      ({ kind, path, isFolder }) =>
        kind === 'input' && !isFolder && isMissing(path) && ![...given.values()].includes(path),
    );
    return [
      ...files.flatMap(expressionIn),
      ...locations.flatMap(guessIn),
      ...missing.map(({ source, path }): Remark => [source, `reads ${path}, which does not exist.`]),
    ];
  });
  return [...groupBy(remarks, ([source]) => source.path.value)].flatMap(([{ start, command }, [first]]) =>
    first ? { start, message: `Step ${stepNumberOf(macro, command)}, ${command.tag}, ${first[1]}` } : [],
  );
}

type Remark = [source: StepFile, message: string];

function expressionIn({ source, path }: RunFile): Remark[] {
  if (!path.startsWith('$')) return [];
  const consequence =
    source.access === 'write'
      ? "It does not go into the run's folder, so runs may overwrite it, and it is not checked."
      : 'A change of that file makes no new run.';
  return [[source, `names a file by ${path}, which only SimLab can work out. ${consequence}`]];
}

function guessIn({ source, kind, path, isGuessed }: FileLocation): Remark[] {
  if (isGuessed && kind === 'own')
    return [
      [
        source,
        `reads ${path}, which seems to come with an earlier export. It is read from the run's folder.`,
      ],
    ];
  if (!source.isDoubtful) return [];
  const taken =
    source.access === 'read'
      ? 'a file to read'
      : `an export${kind === 'own' ? ", into the run's folder" : ''}`;
  return [[source, `does not say whether it reads or writes ${path}. It is taken to be ${taken}.`]];
}
