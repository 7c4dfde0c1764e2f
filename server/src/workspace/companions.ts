/** The files that are named after a macro file, and so must follow it. */
import { basename, dirname, join } from 'node:path';
import { isMacroFileName } from '../base/file-names';
import { uriOf } from '../base/uris';
import { starterName, TARGETS, wrapperName, type TargetName } from '../emit/generate';
import type { FoundWrapper } from '../protocol/wrappers';
import { existingWrappers } from './wrappers';

/** The wrappers beside a macro file, which need not exist any more, and where they belong once it has moved. */
export async function findWrappers(source: string, movedTo: string | undefined): Promise<FoundWrapper[]> {
  const newSource = movedTo !== undefined && isMacroFileName(movedTo) ? movedTo : undefined;
  return (await existingWrappers(source)).map(({ target, path, isIntact }) => {
    const starter = uriBeside(source, target, starterName);
    return {
      target,
      uri: uriOf(path),
      newUri: uriBeside(newSource, target, wrapperName),
      isIntact,
      imports: TARGETS[target].imports,
      starter:
        starter === undefined
          ? undefined
          : { uri: starter, newUri: uriBeside(newSource, target, starterName) },
    };
  });
}

function uriBeside(
  source: string | undefined,
  target: TargetName,
  nameOf: typeof starterName,
): string | undefined {
  if (source === undefined) return undefined;
  const name = nameOf(basename(source), target);
  return name === undefined ? undefined : uriOf(join(dirname(source), name));
}
