/** The names that a wrapper gives to scripts, and those that it loses when it is written anew, moved or removed. */
import { signaturesIn } from '../emit/read-back';
import type { Wrapper } from './wrappers';

/** What a script can no longer use. Names are spelled as in the wrapper's language. */
export interface Loss {
  readonly wrapperPath: string;
  /** Present where the whole file goes, with its new place if it has one. */
  readonly departure?: { readonly newPath: string | undefined };
  readonly functions: readonly string[];
  /** By function, for the functions that stay. */
  readonly parameters: ReadonlyMap<string, readonly string[]>;
}

/** The earlier names are read from the file that is replaced, since the macro that it came from has changed. */
export function lossesOnWriting(wrappers: readonly Wrapper[]): Loss[] {
  return wrappers.flatMap(({ path, target, state, expected, content }) => {
    if (state !== 'stale' && state !== 'edited') return [];
    const before = signaturesIn(String(expected), target);
    const after = signaturesIn(String(content), target);
    const functions = [...before.keys()].filter((name) => !after.has(name));
    const parameters = new Map<string, string[]>();
    for (const [name, present] of after) {
      const staying = new Set(present);
      const lost = before.get(name)?.filter((parameter) => !staying.has(parameter)) ?? [];
      if (lost.length > 0) parameters.set(name, lost);
    }
    return functions.length > 0 || parameters.size > 0 ? { wrapperPath: path, functions, parameters } : [];
  });
}

export function lossOnLeaving(wrapperPath: string, newPath?: string): Loss {
  return { wrapperPath, departure: { newPath }, functions: [], parameters: new Map() };
}
