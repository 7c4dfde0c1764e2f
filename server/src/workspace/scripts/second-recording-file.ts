/** Reads the recording that Compare or Update sets beside a macro file. */
import { existsSync } from 'node:fs';
import { dirname, posix, resolve } from 'node:path';
import { isScriptName } from '../../base/file-names';
import { applyEdits } from '../../base/text';
import { UNTITLED } from '../../base/uris';
import { FileError, fileErrorsIn } from '../../disk/file-error';
import { filesOf } from '../../guess/meaning/files';
import { analyze } from '../../macro/analyze';
import type { Macro } from '../../macro/model';
import { unmark } from '../../macro/unmarking';
import { withSlashes } from '../../study/table/paths';
import type { OpenedMacroFile } from '../macro-file';
import { editsToMendPaths, FolderChange } from '../move/relative-paths';
import { readRecordingFile } from './import-file';

/** Its macros, without marks. */
export async function readSecondRecording(own: OpenedMacroFile, path: string): Promise<readonly Macro[]> {
  return asSeenFrom(own, await unmarkedMacrosIn(path), path);
}

async function unmarkedMacrosIn(path: string): Promise<readonly Macro[]> {
  const { text, macros } = (await readRecordingFile(path)).file;
  const parameters = macros.flatMap((macro) => [...macro.parameters.values()]);
  const required = parameters.find((parameter) => parameter.default === undefined);
  if (required) {
    const message = `"${required.name}" has no default, so this file is not a whole recording.`;
    throw isScriptName(path)
      ? new FileError(path, message)
      : fileErrorsIn({ path, text })({ ...required.declaration, message });
  }
  if (parameters.length === 0) return macros;
  const unmarking = macros.flatMap((macro) =>
    unmark(
      macro,
      macro.values.flatMap(({ marks }) => marks),
    ),
  );
  return analyze(applyEdits(text, unmarking)).macros;
}

/**
 * A recording's relative paths start in its own folder, unless it was moved after it was made. So they are taken to
 * start there only if more of them then lead to the macro's folders, or to files that exist.
 */
function asSeenFrom(own: OpenedMacroFile, others: readonly Macro[], otherPath: string): readonly Macro[] {
  if (own.path === UNTITLED || !others[0]) return others;
  const home = dirname(resolve(own.path));
  const change = new FolderChange(dirname(resolve(otherPath)), home);
  const edits = others.flatMap((other) => editsToMendPaths(other, change));
  if (edits.length === 0) return others;
  const mended = analyze(applyEdits(others[0].text, edits)).macros;
  const known = new Set(own.file.macros.flatMap(pathsIn).map((path) => posix.dirname(path)));
  const isFound = (path: string): boolean =>
    known.has(posix.dirname(path)) || existsSync(resolve(home, path));
  const foundIn = (macros: readonly Macro[]): number => macros.flatMap(pathsIn).filter(isFound).length;
  return foundIn(mended) > foundIn(others) ? mended : others;
}

function pathsIn(macro: Macro): string[] {
  return filesOf(macro).map(({ folder, path }) =>
    posix.join(withSlashes(folder?.text ?? ''), withSlashes(path.text)),
  );
}
