/** Cautions about converted scripts that are played as a copy, which does not find the library. */
import { basename, dirname, posix, resolve } from 'node:path';
import { isScriptName } from '../../base/file-names';
import { counted, type Span } from '../../base/text';
import type { ScriptChange, ScriptToConvert } from '../../convert';
import { fileCopiesIn } from '../../convert/copies';
import type { ScriptFile } from './parser';

/** A line that may behave differently once the scripts are converted. The user sees it before anything is written. */
export interface Caution {
  readonly file: ScriptFile;
  /** Where the line is in the script, before the conversion. */
  readonly span: Span;
  readonly difference: string;
  /** How to keep the old behaviour. */
  readonly remedy: string;
}

type Converted = ScriptFile & ScriptToConvert;

/** Each stands at the call that makes the copy. A template such as `job.py.tmpl` is only ever played as one. */
export function cautionsAboutCopies(
  changes: readonly ScriptChange<Converted>[],
  relatedScripts: readonly ScriptFile[],
): Caution[] {
  const converted = changes.flatMap(({ input, converted }) => (converted > 0 ? input : []));
  const folderOf = ({ source }: ScriptFile): string => dirname(resolve(source.path));
  const copies = [...changes.map(({ input }) => input), ...relatedScripts].flatMap((file) =>
    fileCopiesIn(file.script).flatMap(({ call, mayCopy }) => {
      const [first, ...others] = converted.filter(
        (each) =>
          each !== file &&
          mayCopy(
            { file: basename(each.source.path), folder: basename(folderOf(each)) },
            folderOf(each) === folderOf(file),
          ),
      );
      if (!first) return [];
      // The path is only known when the script runs, so it may lead to another file of the same name.
      const more = others.length > 0 ? ` and ${counted(others.length, 'other converted script')}` : '';
      const cause = `This line may read or copy ${basename(first.source.path)}${more}.`;
      return { file, span: call, ...wordsAbout(first, cause, others.length > 0) };
    }),
  );
  const templates = converted
    .filter(({ source }) => !isScriptName(source.path))
    .map((file) => ({ file, span: { start: 0, end: 0 }, ...wordsAbout(file, 'This is a template.', false) }));
  return [...copies, ...templates];
}

function wordsAbout(
  { source, library: { module, folder } }: Converted,
  cause: string,
  hasOthers: boolean,
): Pick<Caution, 'difference' | 'remedy'> {
  const place =
    folder.length > 0 ? `in the folder "${posix.join(...folder)}", as seen from the copy` : 'beside the copy';
  return {
    difference: `${cause} A copy that is played in another folder does not find ${module}.py, and text that is replaced in a copy no longer reaches its XML.`,
    remedy: `Leave ${hasOthers ? 'the copied scripts' : basename(source.path)} out of the conversion, or put ${module}.py ${place}.`,
  };
}
