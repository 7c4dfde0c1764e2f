/** Cautions about converted scripts that are played as a copy, which does not find the library. */
import { basename, dirname, posix, resolve } from 'node:path';
import { isScriptName } from '../../base/file-names';
import type { ScriptChange, ScriptToConvert } from '../../convert';
import type { Caution } from '../../convert/cautions';
import { fileCopiesIn } from '../../convert/copies';
import type { ScriptFile } from './gather';

type Converted = ScriptFile & ScriptToConvert;

/** Each stands at the call that makes the copy. A template such as `job.py.tmpl` is only ever played as one. */
export function cautionsAboutCopies(
  changes: readonly ScriptChange<Converted>[],
  relatedScripts: readonly ScriptFile[],
): (Caution & { readonly file: ScriptFile })[] {
  const converted = changes.flatMap(({ input, converted }) => (converted > 0 ? input : []));
  const folderOf = ({ source }: ScriptFile): string => dirname(resolve(source.path));
  const copies = [...changes.map(({ input }) => input), ...relatedScripts].flatMap((file) =>
    fileCopiesIn(file.script).flatMap(({ call, mayCopy }) =>
      converted
        .filter((each) => each !== file)
        .filter((each) =>
          mayCopy(
            { file: basename(each.source.path), folder: basename(folderOf(each)) },
            folderOf(each) === folderOf(file),
          ),
        )
        .map((each) => ({
          file,
          span: call,
          ...wordsAbout(each, `This reads or copies ${basename(each.source.path)}.`),
        })),
    ),
  );
  const templates = converted
    .filter(({ source }) => !isScriptName(source.path))
    .map((file) => ({ file, span: { start: 0, end: 0 }, ...wordsAbout(file, 'This is a template.') }));
  return [...copies, ...templates];
}

function wordsAbout(
  { source, library: { module, folder } }: Converted,
  cause: string,
): Omit<Caution, 'span'> {
  const place =
    folder.length > 0 ? `in the folder "${posix.join(...folder)}", as seen from the copy` : 'beside the copy';
  return {
    difference: `${cause} A copy that is played in another folder does not find ${module}.py, and text that is replaced in a copy no longer reaches its XML.`,
    remedy: `Leave ${basename(source.path)} out of the conversion, or put ${module}.py ${place}.`,
  };
}
