/** Where a study's files are after the user, or Move, has renamed some files and folders. */
import * as vscode from 'vscode';
import type { StudyFiles } from '../../../server/src/protocol/studies';
import { isTable } from '../tables';

export function afterRenames(files: StudyFiles, { files: renames }: vscode.FileRenameEvent): StudyFiles {
  const follow = (uri: string): string => {
    for (const { oldUri, newUri } of renames)
      if (`${uri}/`.startsWith(`${oldUri.toString()}/`))
        return newUri.toString() + uri.slice(oldUri.toString().length);
    return uri;
  };
  const table = follow(files.table);
  // A study that has only been run with --set has runs, but no table to follow.
  const [, stem = '', extension = ''] = /^(.*)(\.\w+)$/.exec(table) ?? [];
  const moved = /^(.*)_runs$/.exec(follow(`${stem}_runs`))?.[1] ?? stem;
  return {
    macro: follow(files.macro),
    table: isTable(vscode.Uri.parse(table)) ? moved + extension : files.table,
  };
}
