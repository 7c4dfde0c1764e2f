/** A run's folder is named like `lever-2mm-3fa91c07be`. Only the id tells runs apart: the label is for people. */
import { posix } from 'node:path';
import type { Macro } from '../macro/model';
import { ID_LENGTH, sentArgument } from './description';
import type { RunDescription } from './stored-run';

/** Windows limits a whole path to 260 characters. */
const LONGEST_LABEL = 32;
const ID_AT_END = new RegExp(`-([\\da-f]{${ID_LENGTH}})$`);

/** `set` has the names that `--set` gave, which label the run even if they are as recorded. */
export function folderNameOf(macro: Macro, run: RunDescription, set: readonly string[]): string {
  const changed = Object.keys(run.given).filter(
    (name) => run.arguments[name] !== sentArgument(macro, name, undefined),
  );
  const wordsFor = (names: readonly string[]): string[] =>
    [...macro.parameters.values()].flatMap(({ name, type }) => {
      const text = run.arguments[name] ?? '';
      if (!names.includes(name)) return [];
      if (type.name === 'selection') return name;
      return type.name === 'path' ? posix.parse(text).name : text;
    });
  // An optimiser that rewrites the CAD file sends the recorded values each time, and only its remarks tell its runs apart.
  const telling = [...wordsFor(changed), ...Object.values(run.remarks)];
  const words = telling.length > 0 ? telling : wordsFor(set);
  const label = words
    .map(asPartOfName)
    .filter(Boolean)
    .join('-')
    .slice(0, LONGEST_LABEL)
    .replace(/[-_.]+$/, '');
  // Windows takes "aux.1-3fa91c07be" for the device AUX.
  const safeLabel = label.replace(/^(con|prn|aux|nul|com\d|lpt\d)\./i, '$1_');
  return `${safeLabel || (words.length === 0 ? 'recorded' : 'run')}-${run.id}`;
}

/** Numbers are cut to six digits, or an optimiser's first value would fill the label. */
function asPartOfName(text: string): string {
  return text
    .replace(/\d+\.\d{6,}/g, (number) => String(Number(Number(number).toPrecision(6))))
    .normalize('NFKD')
    .replace(/[\s\p{M}"]/gu, '')
    .replace(/^-/, 'minus')
    .replace(/[^\w.]+/g, '_')
    .replace(/^[_.]+|[_.]+$/g, '');
}

export function idIn(folderName: string): string | undefined {
  return ID_AT_END.exec(folderName)?.[1];
}
