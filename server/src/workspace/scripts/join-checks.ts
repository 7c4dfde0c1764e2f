/** What can go wrong when recordings are joined. */
import { groupBy } from '../../base/collections';
import type { Problem } from '../../base/problems';
import { shorten } from '../../base/text';
import { FileError } from '../../disk/file-error';
import { namesMadeBy } from '../../guess/links/name-roles';
import { notesOn } from '../../guess/links/notes';
import { unmadeModelsIn, type UnmadeModel } from '../../guess/links/unmade-models';
import { LAST_GEOMETRY, partOf } from '../../guess/meaning/models';
import { recordingOf, tellsOfJob, type RecordedCommand } from '../../guess/meaning/recording';
import type { Macro, Step } from '../../macro/model';
import { stepNumberOf, stepsNamed, stepsReachedBy } from '../../macro/steps';
import type { AddedRecording } from './added-recording';

type Note = Pick<Problem, 'start' | 'message'>;

export interface PlacedRecording extends AddedRecording {
  /** Its steps in the joined macro. */
  readonly steps: readonly Step[];
}

/** A recording that is added twice by mistake would apply each of its loads twice. */
export function requireNew({ path, macro }: AddedRecording, present: readonly Macro[]): void {
  const outlineOf = (each: Macro): string => recordingOf(each).commands.map(contentOf).join('');
  const outline = outlineOf(macro);
  if (outline !== '' && present.some((each) => outlineOf(each).includes(outline)))
    throw new FileError(
      path,
      'The macro has the steps of this recording already. To send them twice, copy them in the macro file.',
    );
}

/** The same for two commands that differ only in their layout, or in the order of their attributes. */
function contentOf({ element, values }: RecordedCommand): string {
  return `\n${JSON.stringify([element.tag, values.map(({ text }) => text).sort()])}`;
}

/** `added` are in the order of their steps. The notes have their places in `joined`. */
export function notesOnJoin(before: Macro, joined: Macro, added: readonly PlacedRecording[]): Note[] {
  const [first] = added;
  const firstIndex = first?.steps[0] ? joined.steps.indexOf(first.steps[0]) : 0;
  const secondRecording = firstIndex > 0 ? firstIndex : (first?.steps.length ?? 0);
  // Where a CAD model is missing, so are its meshes.
  const byPart = groupBy(unmadeModelsIn(joined, secondRecording), ({ use }) => partOf(use.text));
  return [
    ...[...byPart.values()].flatMap(([model]) => (model ? modelNote(joined, model) : [])),
    ...repeatedSteps(joined, added),
    ...namesMadeTwice(joined, added),
    ...markedModels(before, joined),
    ...sharedParameters(joined, [before, ...added.map(({ macro }) => macro)]),
    ...usesLeftBehind(before, joined),
    ...(before.commands.length === 1 && joined.commands.length > 1
      ? [{ start: joined.element.start, message: `${joined.name}_xml now returns a list, and not a string.` }]
      : []),
  ];
}

/** Recordings overlap when the recorder was not restarted between them. */
function repeatedSteps(joined: Macro, added: readonly PlacedRecording[]): Note[] {
  const owners = ownersOfSteps(added);
  const commands = recordingOf(joined).commands.filter(tellsOfJob);
  const repeats = [...groupBy(commands, contentOf).values()].flatMap(([first, ...later]) =>
    later.flatMap(({ element }) =>
      first && owners.get(element) !== owners.get(first.element) ? element : [],
    ),
  );
  if (!repeats[0]) return [];
  const message = `In ${stepsNamed(joined, repeats)}, the macro repeats what an earlier recording has done. If the recordings overlap, delete the repeats, or a load may be applied twice.`;
  return [{ start: repeats[0].start, message }];
}

/** SimLab numbers its names anew in each document, so two recordings often both make a Force_1. */
function namesMadeTwice(joined: Macro, added: readonly PlacedRecording[]): Note[] {
  const owners = ownersOfSteps(added);
  const makers = new Map<string, RecordedCommand>();
  const notes: Note[] = [];
  for (const command of recordingOf(joined).commands) {
    const { element, values } = command;
    if (/^Delete/.test(element.tag))
      for (const name of values.flatMap(({ text }) => text.split(/[",]/))) makers.delete(name);
    for (const { text: name, value } of namesMadeBy(command)) {
      const maker = makers.get(name);
      makers.set(name, command);
      if (maker?.element.tag !== element.tag || owners.get(maker.element) === owners.get(element)) continue;
      if (contentOf(maker) === contentOf(command)) continue;
      const message = `In ${stepsNamed(joined, [maker.element, element])}, two recordings both seem to make "${shorten(name)}". The second may fail, or replace the first. Give it another name, here and in the steps that use it.`;
      notes.push({ start: value.start, message });
    }
  }
  return notes;
}

/** The macro's own steps have none. */
function ownersOfSteps(added: readonly PlacedRecording[]): Map<Step['element'], PlacedRecording> {
  return new Map(added.flatMap((each) => each.steps.map(({ element }) => [element, each])));
}

function modelNote(macro: Macro, { use, closedBy, isMadeLater }: UnmadeModel): Note {
  const name = use.text.trim();
  const model =
    name === LAST_GEOMETRY ? `${name}, the CAD model that was imported last` : `the model "${shorten(name)}"`;
  const trouble = closedBy
    ? `but step ${stepNumberOf(macro, closedBy.element)} discards it first, with ${closedBy.functionName}. Delete that step.`
    : isMadeLater
      ? 'but only a later step seems to make it. Check the order of the recordings.'
      : 'but no earlier step seems to make it. Add the recording that makes it, or correct the name.';
  return {
    start: use.value.start,
    message: `In ${stepsReachedBy(macro, [use])}, the macro works on ${model}, ${trouble}`,
  };
}

/** A macro that worked on the open model has that model's name as a parameter, which would not follow a CAD file. */
function markedModels(before: Macro, joined: Macro): Note[] {
  const parametersIn = (macro: Macro): string[] =>
    unmadeModelsIn(macro, 0).flatMap(({ use: { value, text } }) =>
      text.startsWith('$') ? [] : value.marks.flatMap(({ name, derivation }) => (derivation ? [] : name)),
    );
  const stillUnmade = new Set(parametersIn(joined));
  return [...new Set(parametersIn(before))].flatMap((name) => {
    const parameter = stillUnmade.has(name) ? undefined : joined.parameters.get(name);
    const message = `"${name}" names a model that the macro now makes, but it will not follow another CAD file. In Extract Parameters, untick "${name}". Then extract again, and tick the CAD file.`;
    return parameter ? { start: parameter.declaration.start, message } : [];
  });
}

function sharedParameters(joined: Macro, parts: readonly Macro[]): Note[] {
  return [...joined.parameters.values()]
    .filter(({ name }) => parts.filter(({ parameters }) => parameters.has(name)).length > 1)
    .map(({ name, declaration, marks }) => ({
      start: declaration.start,
      message: `Several recordings have a parameter "${name}". It is now one parameter, for ${stepsReachedBy(joined, marks)}.`,
    }));
}

/** The editor underlines each use, so one note is enough. */
function usesLeftBehind(before: Macro, joined: Macro): Note[] {
  const usesIn = (macro: Macro): Problem[] => notesOn(macro).filter(({ code }) => code === 'left-behind');
  const uses = usesIn(joined);
  const last = uses.length > usesIn(before).length ? uses.at(-1) : undefined;
  return last
    ? [{ ...last, message: `${last.message} Extract the parameters again, to link all such names.` }]
    : [];
}
