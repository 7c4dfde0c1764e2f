/** A run is what it sends and the files that it reads. Its folder is named like `lever-2mm-3fa91c07be`. */
import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { checkOf, defaultTextOf, runCheck } from '../macro/arguments';
import type { Macro } from '../macro/model';
import type { FileLocation } from './locations';
import { commandsOf } from './run-commands';

/** With 6 digits, a study of 2,000 runs would have one chance in ten that two of them share an id. */
const ID_LENGTH = 10;
/** Windows limits a whole path to 260 characters. */
const LONGEST_LABEL = 32;

export interface RunBasis {
  readonly arguments: ReadonlyMap<string, string>;
  readonly locations: readonly FileLocation[];
}

/** Paths count from the macro's folder, so that a study can be moved or copied without repeating its runs. */
export function idOf(
  macro: Macro,
  run: RunBasis,
  { macroFolder, digestOf }: { macroFolder: string; digestOf: (input: FileLocation) => string },
): string {
  const commands = commandsOf(macro, run.arguments, run.locations, ({ kind, path }) =>
    kind === 'own' ? `RUN/${path}` : `MACRO/${relativePath(macroFolder, path)}`,
  );
  const calls = macro.steps.map((step) => (step.kind === 'call' ? step.functionName : ''));
  const digests = run.locations.filter(({ kind }) => kind === 'input').map(digestOf);
  const hash = createHash('sha256').update([...calls, ...commands, ...digests].join('\0'));
  return hash.digest('hex').slice(0, ID_LENGTH);
}

/** A path on another drive stays as it is. */
function relativePath(folder: string, path: string): string {
  const rootOf = (each: string): string => /^(?:[a-z]:|\/\/[^/]+)?/i.exec(each)?.[0] ?? '';
  // The editor writes d: where a terminal has D:.
  const below = (each: string): string => each.slice(rootOf(each).length) || '/';
  return rootOf(folder).toLowerCase() === rootOf(path).toLowerCase()
    ? posix.relative(below(folder), below(path))
    : path;
}

/** Only the id tells runs apart. The label is for people, and can change, as when Update changes a default. */
export function folderNameOf(macro: Macro, given: ReadonlyMap<string, string>, id: string): string {
  const words = [...macro.parameters.values()].flatMap(({ name, type }) => {
    const text = sentArgument(macro, name, given);
    if (text === sentArgument(macro, name, new Map())) return [];
    if (type.name === 'selection') return name;
    return (type.name === 'path' ? posix.parse(text).name : text)
      .normalize('NFKD')
      .replace(/[\s\p{M}"]/gu, '')
      .replace(/^-/, 'minus')
      .replace(/[^\w.]+/g, '_')
      .replace(/^[_.]+|[_.]+$/g, '');
  });
  const label = words
    .filter(Boolean)
    .join('-')
    .slice(0, LONGEST_LABEL)
    .replace(/[-_.]+$/, '');
  // Windows takes "aux.1-3fa91c07be" for the device AUX.
  const safeLabel = label.replace(/^(con|prn|aux|nul|com\d|lpt\d)\./i, '$1_');
  return `${safeLabel || (words.length === 0 ? 'recorded' : 'run')}-${id}`;
}

export function idIn(folderName: string): string {
  return folderName.slice(folderName.lastIndexOf('-') + 1);
}

/** Such as "2 mm" for a cell that holds 2. A selection is shown as it was typed. */
export function sentArgument(macro: Macro, name: string, given: ReadonlyMap<string, string>): string {
  const parameter = macro.parameters.get(name);
  const argument = given.get(name);
  if (!parameter || parameter.type.name === 'selection') return argument ?? 'as recorded';
  return argument === undefined
    ? (defaultTextOf(parameter) ?? '')
    : runCheck(checkOf(parameter), argument, name);
}
