/**
 * Finds the values that name a file which a command writes. SimLab has no schema, so this goes by the words of
 * tags. It leaves out what is doubtful, because a file that two runs share stops the batch.
 */
import { recordedSourceOf } from '../../macro/arguments';
import { editedSlice, replace } from '../../base/text';
import { wordsOf } from '../../macro/identifiers';
import { parameterOf, type Command, type Macro, type Value } from '../../macro/model';
import { isBookkeeping, isSelectionPart } from '../../macro/values';

export interface ExportedFile {
  readonly command: Command;
  /** The file's name, after its folder where that is a value of its own. */
  readonly values: readonly Value[];
}

const WRITING_COMMAND = /\b(?:export|save|write|capture)/;
const READING_COMMAND = /^(?:import|open|read|load)/;
const OUTPUT_LABEL = /\b(?:export|save|output)/;
/** What a command reads in order to write, such as `<TemplateFile>` or `<SolverPath>`. */
const INPUT_LABEL = /\b(?:template|config|spec|script|import|include|reference|source|exe|solver path)/;
const FOLDER_LABEL = /(?:folder|dir|directory|location)(?: name| path)?$/;
const FILE_NAME_LABEL = /file ?(?:name|path)$/;
const EXTENSION = /\.[A-Za-z]\w{0,7}$/;
/** A program, or a model inside SimLab. */
const NEVER_WRITTEN = /\.(?:exe|bat|cmd|sh|gda)$/i;

export function exportedFilesOf(macro: Macro): ExportedFile[] {
  return macro.commands.flatMap((command) => {
    const values = command.values.filter((value) => mayNameOutput(command, value));
    const files = values.filter((value) => isFile(macro, value));
    const folders = values.filter((value) => isFolder(macro, value));
    // "FilePath" is a folder beside a "FileName", and otherwise the file.
    const names = files.filter((file) => files.length === 1 || !folders.includes(file));
    return names.map((name) => {
      const folder = folders.find((each) => each !== name && each.element.parent === name.element.parent);
      return { command, values: folder ? [folder, name] : [name] };
    });
  });
}

function mayNameOutput({ element }: Command, value: Value): boolean {
  const tag = wordsOf(element.tag).join(' ');
  const label = labelOf(value);
  const writes = WRITING_COMMAND.test(tag) || (OUTPUT_LABEL.test(label) && !READING_COMMAND.test(tag));
  return writes && !INPUT_LABEL.test(label) && !isBookkeeping(value) && !isSelectionPart(value);
}

function isFile(macro: Macro, value: Value): boolean {
  const [label, recorded] = [labelOf(value), defaultSourceOf(macro, value)];
  if (FOLDER_LABEL.test(label) || NEVER_WRITTEN.test(recorded)) return false;
  if (recorded === '' && value.marks.length === 0) return false;
  const hasPathMark = value.marks.some((mark) => parameterOf(macro, mark).type.name === 'path');
  const isUnknownPath = recorded === '' && hasPathMark;
  // "UseFileName" is a check box.
  const isNamedFile = FILE_NAME_LABEL.test(label) && !/^(?:[01]|true|false|on|off|yes|no)$/i.test(recorded);
  return EXTENSION.test(recorded) || isUnknownPath || isNamedFile;
}

function isFolder(macro: Macro, value: Value): boolean {
  const [label, recorded] = [labelOf(value), defaultSourceOf(macro, value)];
  const looksLikeOne = FOLDER_LABEL.test(label) || (label.endsWith('path') && !EXTENSION.test(recorded));
  return looksLikeOne && (/[\\/]/.test(recorded) || value.marks.length > 0);
}

/** Like "file name" for `<FileName Value>`. */
function labelOf({ element, attribute }: Value): string {
  const words = [element.tag, attribute?.name ?? ''].flatMap(wordsOf);
  return words.filter((word) => word !== 'value').join(' ');
}

/** A required parameter counts as no text. */
function defaultSourceOf(macro: Macro, value: Value): string {
  const edits = value.marks.map((mark) =>
    replace(mark, recordedSourceOf(macro.text, parameterOf(macro, mark), mark) ?? ''),
  );
  return editedSlice(macro.text, value, edits).trim();
}
