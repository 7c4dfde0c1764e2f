/** Says what has changed between a run that was played and the run that the same values make today. */
import { diffArrays } from 'diff';
import { posix } from 'node:path';
import { shorten } from '../base/text';
import { filesAmong, MISSING, type Input, type RunDescription, type StepDescription } from './stored-run';

const MOST_SENTENCES = 10;
const NOT_NOTED =
  'An input file seems to have changed or moved, a command is indented otherwise, or the folder was renamed. The release that played this run did not note which files it read.';

/** `shown` shortens the path of one of today's files. */
export function changesBetween(
  then: RunDescription,
  today: RunDescription,
  shown: (path: string) => string,
): string[] {
  if (then.id === today.id) return [];
  const isUnproved = then.id === '';
  const sentences = [
    ...(isUnproved ? [] : today.inputs.flatMap((input) => changesOfInput(then.inputs, input, shown))),
    ...changesOfDefaults(then, today),
    ...changesOfSteps(then.steps, today.steps),
  ];
  if (sentences.length === 0) return [isUnproved ? NOT_NOTED : 'The macro reads other files.'];
  const more = sentences.length - MOST_SENTENCES;
  return more > 1 ? [...sentences.slice(0, MOST_SENTENCES), `There are ${more} more changes.`] : sentences;
}

/** An input of another name, or a new one, shows as a change of its step. */
function changesOfInput(before: readonly Input[], input: Input, shown: (path: string) => string): string[] {
  const isNamesake = ({ path }: Input): boolean => posix.basename(path) === posix.basename(input.path);
  const earlier = before.find(({ path }) => path === input.path) ?? before.find(isNamesake);
  if (!earlier) return [];
  if (input.digest === MISSING) return earlier.digest === MISSING ? [] : [`${shown(input.path)} is missing.`];
  const members = earlier.members && { ...earlier.members, folder: input.members?.folder ?? '' };
  const was = new Map(filesAmong([{ ...earlier, path: input.path, members: input.members && members }]));
  const is = new Map(filesAmong([input]));
  return [...new Set([...is.keys(), ...was.keys()])].flatMap((path) => {
    if (was.get(path) === is.get(path)) return [];
    if (!is.has(path)) return `${shown(path)} is missing.`;
    return `${shown(path)} ${(was.get(path) ?? MISSING) === MISSING ? 'is new' : 'has changed'}.`;
  });
}

/** A path's default changes whenever its macro moves, so only its file and its step are asked. */
function changesOfDefaults(then: RunDescription, today: RunDescription): string[] {
  return Object.entries(today.arguments).flatMap(([name, value]) => {
    const earlier = Object.hasOwn(then.arguments, name) && then.id !== '' ? then.arguments[name] : undefined;
    return earlier === undefined || earlier === value || /[\\/]/.test(value)
      ? []
      : `${name} was ${shorten(earlier)}, and is now ${shorten(value)}.`;
  });
}

function changesOfSteps(then: readonly StepDescription[], today: readonly StepDescription[]): string[] {
  const sentences: string[] = [];
  let number = 0;
  let removed: StepDescription[] = [];
  const reportRemoved = (): void => {
    sentences.push(...removed.map(({ name }) => `The step ${name} was removed.`));
    removed = [];
  };
  for (const part of diffArrays([...then], [...today], { comparator: (a, b) => a.digest === b.digest })) {
    if (part.removed) removed = part.value;
    else if (part.added)
      for (const { name } of part.value) {
        const replaced = removed.findIndex((step) => step.name === name);
        if (replaced >= 0) removed.splice(replaced, 1);
        sentences.push(`Step ${++number}, ${name}, ${replaced >= 0 ? 'has changed' : 'is new'}.`);
      }
    else {
      reportRemoved();
      number += part.count;
    }
  }
  reportRemoved();
  return sentences;
}
