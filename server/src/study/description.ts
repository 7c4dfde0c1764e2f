/** A run is what it sends and the bytes that it reads. Where its files lie is no part of it, so a study can move. */
import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { memoize } from '../base/collections';
import { isProgramFolder, type StepFile } from '../guess/meaning/files';
import { isIdle, maySwitchModes } from '../guess/meaning/idle';
import { responsesMadeBefore } from '../guess/meaning/responses';
import { checkOf, defaultTextOf, runCheck } from '../macro/arguments';
import type { Macro, Step } from '../macro/model';
import { stepNameOf, stepNumberOf } from '../macro/steps';
import { exportsResponses, exportsResults } from './exported-results';
import type { FileLocation } from './locations';
import { commandsOf } from './run-commands';
import type { Export, Input, RunDescription, StepDescription } from './stored-run';

/** With 6 digits, a study of 2,000 runs would have one chance in ten that two of them share an id. */
export const ID_LENGTH = 10;
const STEP_DIGEST_LENGTH = 16;

export interface RunBasis {
  readonly arguments: ReadonlyMap<string, string>;
  readonly locations: readonly FileLocation[];
  readonly inputs: readonly Input[];
}

/** The caller adds the remarks and warnings, which are no part of a run's id. */
export function describeRun(macro: Macro, run: RunBasis): RunDescription {
  const commands = commandsOf(macro, run.arguments, run.locations, placelessPath);
  let sent = 0;
  const steps = macro.steps.map((step) => describeStep(step, step.kind === 'call' ? '' : commands[sent++]));
  const digests = [...steps.map(({ digest }) => digest), ...run.inputs.map(contentDigestOf)];
  return {
    id: sha256(digests.join()).slice(0, ID_LENGTH),
    macro: macro.name,
    given: Object.fromEntries(run.arguments),
    arguments: {
      ...defaultsOf(macro),
      ...Object.fromEntries(
        [...run.arguments].map(([name, argument]) => [name, sentArgument(macro, name, argument)]),
      ),
    },
    rowRemarks: {},
    remarks: {},
    warnings: [],
    steps,
    mayFail: mayFailStepsOf(macro),
    inputs: run.inputs,
    exports: exportsOf(run.locations),
  };
}

const defaultsOf = memoize((macro: Macro) =>
  Object.fromEntries(
    [...macro.parameters.keys()].map((name) => [name, sentArgument(macro, name, undefined)]),
  ),
);

export const mayFailStepsOf = memoize(({ steps }: Macro): number[] =>
  steps.flatMap(({ mayFail }, index) => (mayFail ? index + 1 : [])),
);

/** The locations whose bytes are part of a run. A solver's folder is as little a part of it as SimLab's is. */
export function isInput({ kind, source }: FileLocation): boolean {
  return kind === 'input' && !isProgramFolder(source);
}

/** An input keeps its name, because SimLab names the model after it. */
function placelessPath(location: FileLocation): string {
  const { inRun, path, isFolder } = location;
  if (inRun !== undefined) return `RUN/${inRun}`;
  if (!isInput(location)) return path;
  return isFolder ? 'INPUT' : `INPUT/${posix.basename(path)}`;
}

const contentDigestOf = memoize(({ digest, members }: Input): string =>
  members ? sha256(JSON.stringify([digest, members.digests])) : digest,
);

/** In most steps, a run sends the same as the run before. */
const lastDescribed = new WeakMap<Step, { xml: string; description: StepDescription }>();

function describeStep(step: Step, xml = ''): StepDescription {
  const last = lastDescribed.get(step);
  if (last?.xml === xml) return last.description;
  const name = stepNameOf(step);
  const description = { name, digest: sha256(name + withoutLayout(xml)).slice(0, STEP_DIGEST_LENGTH) };
  lastDescribed.set(step, { xml, description });
  return description;
}

/** Drops the white space between tags. In `<Name> </Name>` the space is a value, so it stays. */
function withoutLayout(xml: string): string {
  return xml.replace(/(<!\[CDATA\[[^]*?\]\]>|<[^/<>][^<>]*(?<!\/)>[ \t]+<\/)|(>)\s+(?=<)/g, '$1$2');
}

const exportsOf = memoize((locations: readonly FileLocation[]): Export[] => {
  const exports = new Map<string, Export>();
  for (const { source, inRun, kind, path, isFolder } of locations) {
    if (source.access !== 'write' || inRun === undefined) continue;
    const { command } = source.path.value;
    // A file that is saved twice holds what the later step wrote.
    exports.set(inRun, {
      step: stepNumberOf(source.path.command.macro, command),
      path: inRun,
      ...(isFolder && { isFolder }),
      ...((source.isDoubtful || isSwitchedOff(source)) && { isDoubtful: true }),
      ...(kind === 'placed' && { place: path }),
      ...(exportsResponses(command.tag) && { responses: responsesMadeBefore(source.path.command) }),
    });
  }
  return [...exports.values()];
});

/** Whether the file's option is off in every run. That is a guess, so it never excuses a missing file of results. */
function isSwitchedOff({ path }: StepFile): boolean {
  const { element, values } = path.command;
  const mayBeSwitchedOn = values.some((each) => each.value.marks.length > 0 && maySwitchModes(each));
  return isIdle(path) && !mayBeSwitchedOn && !exportsResults(element.tag);
}

/** Such as "2 mm" for a cell that holds 2. A selection is shown as it was typed. */
export function sentArgument(macro: Macro, name: string, argument: string | undefined): string {
  const parameter = macro.parameters.get(name);
  if (!parameter || parameter.type.name === 'selection') return argument ?? 'as recorded';
  return argument === undefined
    ? (defaultTextOf(parameter) ?? '')
    : runCheck(checkOf(parameter), argument, name);
}

export function sha256(content: string | Buffer): string {
  return createHash('sha256').update(content).digest('hex');
}
