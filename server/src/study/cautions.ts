/** What the user should know about a macro before its study is played. */
import { groupBy } from '../base/collections';
import { filesOf, holdsModel, type StepFile } from '../guess/meaning/files';
import { recordingOf, type RecordedCommand } from '../guess/meaning/recording';
import type { Macro, Step } from '../macro/model';
import { stepNumberOf } from '../macro/steps';
import { isModel } from '../macro/values';
import type { RunBasis } from './description';
import type { FileLocation } from './locations';
import { wouldBeMember } from './members';
import { MISSING, type Input } from './stored-run';
import type { RunFile, TableRun } from './table/model';

/** A warning or a mistake at an offset of the macro file. */
export interface StudyCaution {
  readonly start: number;
  readonly message: string;
}

/** What an import can be about, other than a model. */
const NO_MODEL =
  /^(?:materials?|propert(?:y|ies)|results?|param(?:eter)?s?|templates?|spec(?:ification)?s?)$/;

const DATA_FILE = /\.(?:csv|txt|xml|xlsx?|json)$/i;

export function importsNothing(macro: Macro): boolean {
  return firstImportIn(macro) === undefined;
}

/** Whether runs in one SimLab would pile their models up in one document. */
export function sharesDocument(macro: Macro): boolean {
  const first = firstImportIn(macro);
  const startsDocument = (step: Step): boolean => step.kind === 'call' && step.functionName === 'newDocument';
  if (!first) return false;
  const isEarlier = ({ element }: Pick<Step, 'element'>): boolean => element.start < first.element.start;
  // A step that names a model before the import works on the open document, which must then stay.
  const needsOpenModel = recordingOf(macro)
    .commands.filter(isEarlier)
    .some(({ values }) => values.some(({ value, text }) => isModel(value) && text.trim() !== ''));
  return !needsOpenModel && !macro.steps.filter(isEarlier).some(startsDocument);
}

function firstImportIn(macro: Macro): RecordedCommand | undefined {
  const readingModels = new Set(
    filesOf(macro).flatMap(({ access, path }) => (access === 'read' && holdsModel(path) ? path.command : [])),
  );
  return recordingOf(macro).commands.find((command) => {
    const { readsFiles, subject } = command.dialog;
    const readsData =
      subject.some((word) => NO_MODEL.test(word)) || command.values.some(({ text }) => DATA_FILE.test(text));
    return readingModels.has(command) || (readsFiles && !readsData);
  });
}

/** What a study cannot keep track of, and so refuses. `described` is empty if the table has mistakes. */
export function mistakesAboutFiles(
  macro: Macro,
  rows: readonly TableRun[],
  described: readonly RunBasis[],
): StudyCaution[] {
  const counted = [...new Set(described.flatMap(({ inputs }) => inputs))];
  return onceForEachStep(macro, [
    ...rows.flatMap(({ files }) => files.flatMap(expressionIn)),
    ...described.flatMap(({ locations }) =>
      locations.flatMap((location) => copyAmongInputs(location, counted)),
    ),
  ]);
}

/** Each guess about a file, and each recorded file that is missing. */
export function cautionsAboutFiles(macro: Macro, runs: readonly RunBasis[]): StudyCaution[] {
  const sentences = runs.flatMap(({ arguments: given, locations, inputs }) => {
    // The table's reader has warned of the missing files that cells name.
    const missing = locations.filter(
      ({ path, inRun }) =>
        inRun === undefined &&
        inputs.some((input) => input.path === path && input.digest === MISSING) &&
        ![...given.values()].includes(path),
    );
    return [
      ...locations.flatMap(guessIn),
      ...missing.map(({ source, path }): Sentence => [source, `reads ${path}, which does not exist.`]),
    ];
  });
  return onceForEachStep(macro, sentences);
}

/** The step is its subject. */
type Sentence = [source: StepFile, rest: string];

function onceForEachStep(macro: Macro, sentences: readonly Sentence[]): StudyCaution[] {
  return [...groupBy(sentences, ([source]) => source.path.value)].flatMap(([{ start, command }, [first]]) =>
    first ? { start, message: `Step ${stepNumberOf(macro, command)}, ${command.tag}, ${first[1]}` } : [],
  );
}

function expressionIn({ source, path }: RunFile): Sentence[] {
  if (!path.startsWith('$')) return [];
  const danger =
    source.access === 'write'
      ? "one run could overwrite another's export unnoticed"
      : 'a change of that file would go unnoticed';
  return [
    [
      source,
      `names a file by ${path}, which only SimLab can work out, so ${danger}. Write the file's path in its place.`,
    ],
  ];
}

function copyAmongInputs(
  { source, kind, path, isFolder }: FileLocation,
  inputs: readonly Input[],
): Sentence[] {
  const input =
    kind === 'placed' && source.access === 'write'
      ? inputs.find(({ members }) => members && wouldBeMember(members, path, isFolder))
      : undefined;
  if (!input) return [];
  return [
    [
      source,
      `would put ${path} among the files that count with the input ${input.path}, so each run would outdate the others. Give the export another folder.`,
    ],
  ];
}

function guessIn({ source, kind, path, inRun, isGuessed }: FileLocation): Sentence[] {
  if (isGuessed)
    return [
      [
        source,
        `reads ${inRun ?? path}, which seems to come with an earlier export. It is read from the run's folder.`,
      ],
    ];
  if (!source.isDoubtful) return [];
  const treatment =
    kind === 'input'
      ? "It gets a copy in the run's folder, so the original cannot be changed."
      : "It is taken to be an export, into the run's folder.";
  return [[source, `does not say whether it reads or writes ${path}. ${treatment}`]];
}
