/** What the user should know about a macro before its study is played. */
import { groupBy } from '../base/collections';
import { filesOf, holdsModel, type StepFile } from '../guess/meaning/files';
import { recordingOf } from '../guess/meaning/recording';
import type { Macro } from '../macro/model';
import { stepTitleOf } from '../macro/steps';
import type { Route } from './routes';
import type { RunFile } from './table/model';

/** A warning at an offset of the macro file. */
export interface Caution {
  readonly start: number;
  readonly message: string;
}

/** What an import can be about, other than a model. */
const NO_MODEL =
  /^(?:materials?|propert(?:y|ies)|results?|param(?:eter)?s?|templates?|spec(?:ification)?s?)$/;

export function importsNothing(macro: Macro): boolean {
  const imports = recordingOf(macro).commands.some(
    ({ dialog }) => dialog.readsFiles && !dialog.subject.some((word) => NO_MODEL.test(word)),
  );
  return !imports && !filesOf(macro).some(({ access, path }) => access === 'read' && holdsModel(path));
}

/** Each guess about a file, once, however many runs it concerns. */
export function guessesAboutFiles(
  macro: Macro,
  runs: readonly { readonly files: readonly RunFile[]; readonly routes: readonly Route[] }[],
): Caution[] {
  const guesses = runs.flatMap(({ files, routes }) => [
    ...files.flatMap(expressionIn),
    ...routes.flatMap(guessIn),
  ]);
  return [...groupBy(guesses, ([source]) => source.path.value)].flatMap(([{ start, command }, [first]]) =>
    first ? { start, message: `Step ${stepTitleOf(macro, command).replace('.', ',')}, ${first[1]}` } : [],
  );
}

type Guess = [source: StepFile, message: string];

function expressionIn({ source, path }: RunFile): Guess[] {
  if (!path.startsWith('$')) return [];
  const consequence =
    source.access === 'write'
      ? "It does not go into the run's folder, so runs may overwrite it, and it is not checked."
      : 'A change of that file makes no new run.';
  return [[source, `names a file by ${path}, which only SimLab can work out. ${consequence}`]];
}

function guessIn({ source, kind, path, isGuessed }: Route): Guess[] {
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
