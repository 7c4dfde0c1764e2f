/** Which values name files, and whether their step reads or writes them. This goes by words, so it can be unsure. */
import { memoize } from '../../base/collections';
import type { Macro } from '../../macro/model';
import { isBookkeeping, isSelectionPart } from '../../macro/values';
import { isModelName } from './models';
import { looksLikePath } from './topics';
import { NOT_RECORDED, recordingOf, type RecordedCommand, type RecordedValue } from './recording';

export interface StepFile extends FileAccess {
  /** Holds the file's path, or the rest of it after `folder`. It can be blank, if marked, or a `$expression`. */
  readonly path: RecordedValue;
  /** The field beside `path` that holds the folder, as in `<Folder Value="D:/jobs"/><FileName Value="a.fem"/>`. */
  readonly folder: RecordedValue | undefined;
  /** `path` is a folder, and the step does not say which files it uses there. */
  readonly isFolder: boolean;
}

interface FileAccess {
  readonly access: 'read' | 'write';
  /** The tag and the label do not say, or disagree, so `access` is only the likelier of the two. */
  readonly isDoubtful: boolean;
}

const extensions = (list: string): RegExp =>
  new RegExp(`[^\\\\/]\\.(?:${list.trim().replace(/\s+/g, '|')})(?:\\.\\d+)?$`, 'i');

const CAD_FORMATS = {
  STEP: extensions('stp step'),
  IGES: extensions('igs iges'),
  Parasolid: extensions('x_t x_b xmt_txt xmt_bin'),
  'Creo or NX': extensions('prt asm'),
  CATIA: extensions('catpart catproduct cgr'),
  SolidWorks: extensions('sldprt sldasm'),
  Inventor: extensions('ipt iam'),
  'Solid Edge': extensions('par psm'),
  JT: extensions('jt'),
  ACIS: extensions('sat sab'),
  Rhino: extensions('3dm'),
  STL: extensions('stl'),
  OBJ: extensions('obj'),
};
const MESH_FORMATS = {
  SimLab: extensions('slb gda'),
  HyperMesh: extensions('hm'),
  'Nastran or OptiStruct': extensions('bdf nas dat fem'),
  Abaqus: extensions('inp'),
  Ansys: extensions('cdb'),
  Universal: extensions('unv'),
  'LS-DYNA': extensions('k key'),
  result: extensions('h3d op2 odb'),
};
const anyOf = (formats: Record<string, RegExp>): RegExp =>
  new RegExp(
    Object.values(formats)
      .map(({ source }) => source)
      .join('|'),
    'i',
  );
export const CAD_FILE = anyOf(CAD_FORMATS);
const MESH_FILE = anyOf(MESH_FORMATS);
const MODEL_FORMATS = Object.entries({ ...CAD_FORMATS, ...MESH_FORMATS });
const PROGRAM = extensions('exe bat cmd sh');
const EXTENSION = /\.[A-Za-z]\w{0,7}$/;

const OUTPUT_LABEL = /\b(?:export|save|output)/;
/** Also what a step reads in order to write, such as `<TemplateFile>` or `<SolverPath>`. */
const INPUT_LABEL =
  /\b(?:template|config|spec(?!ify)|script|import|include|reference|source|input|read|exe|solver path)/;
const FOLDER_LABEL = /(?:folder|dir|directory|location)(?: name| path)?$/;
const FILE_NAME_LABEL = /file ?(?:name|path)$/;
/** Such steps leave files behind, though their tags do not say "export". */
const PRODUCING_WORD = /^(?:solve|run|report|print|image|animation|video|log|calculate|compute|measure)$/;
const SWITCH_STATE = /^(?:[01]|true|false|on|off|yes|no|none)$/i;

/** In document order. The macro must be free of errors. */
export function filesOf(macro: Macro): StepFile[] {
  return recordingOf(macro).commands.flatMap(filesIn);
}

/** The file whose path or folder this value holds. */
export function fileAt(recorded: RecordedValue): StepFile | undefined {
  return filesByValue(recorded.command).get(recorded);
}

/** Whether the recording spells out a path here, as it does not in `$Out`, a blank or a bare word. */
export function holdsPath(recorded: RecordedValue): boolean {
  const { text } = recorded;
  return /^(?!\$).*[./\\]/.test(text) && !text.includes(NOT_RECORDED) && fileAt(recorded) !== undefined;
}

export function isInputFile(recorded: RecordedValue): boolean {
  return holdsPath(recorded) && fileAt(recorded)?.access === 'read';
}

/** Such as `<SolverPath Value="C:/Altair/hwsolvers"/>`. */
export function isProgramFolder({ isFolder, path }: StepFile): boolean {
  return isFolder && /\b(?:solver|exe|executable|install\w*)\b/.test(path.field.words.join(' '));
}

export function isCadFile({ text }: RecordedValue): boolean {
  return CAD_FILE.test(text);
}

/** Whether SimLab makes a model of it, which it names after the file. */
export function holdsModel(recorded: RecordedValue): boolean {
  return isCadFile(recorded) || MESH_FILE.test(recorded.text);
}

/** Like STEP or Parasolid, for a file that holds a model. */
export function formatOf(path: string): string | undefined {
  return MODEL_FORMATS.find(([, extension]) => extension.test(path))?.[0];
}

/** The format that a step imports: that of the recorded file, or else the one that its tag names. */
export function importedFormatOf(recorded: RecordedValue): string | undefined {
  const { dialog } = recorded.field;
  if (!dialog.readsFiles || fileAt(recorded)?.access !== 'read') return undefined;
  const isNamed = (format: string): boolean =>
    format.split(' or ').some((name) => dialog.subject.includes(name.toLowerCase()));
  return formatOf(recorded.text) ?? Object.keys(CAD_FORMATS).find(isNamed);
}

/** Where a path's last part starts. */
export function fileNameStart(path: string): number {
  return Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1;
}

const filesByValue = memoize((command: RecordedCommand): ReadonlyMap<RecordedValue, StepFile> => {
  const files = new Map<RecordedValue, StepFile>();
  for (const file of filesIn(command)) files.set(file.folder ?? file.path, file).set(file.path, file);
  return files;
});

function filesIn({ values }: RecordedCommand): StepFile[] {
  const places = values.flatMap((recorded) => {
    const kind = kindOf(recorded);
    return kind ? [{ recorded, kind, ...accessOf(recorded) }] : [];
  });
  const folders = places.filter(({ kind }) => kind !== 'file');
  const folderOf = ({ recorded, kind, access }: (typeof places)[number]): RecordedValue | undefined =>
    kind === 'file'
      ? folders.find(
          (folder) =>
            folder.access === access &&
            folder.recorded.value.element.parent === recorded.value.element.parent,
        )?.recorded
      : undefined;
  const paired = new Set(places.map(folderOf));
  return places
    .filter(({ recorded }) => !paired.has(recorded))
    .map((place) => ({
      path: place.recorded,
      folder: folderOf(place),
      isFolder: place.kind === 'folder',
      access: place.access,
      isDoubtful: place.isDoubtful,
    }));
}

/** `<FilePath Value="D:/jobs"/>` is either: a folder beside a `<FileName>`, and otherwise the file. */
function kindOf(recorded: RecordedValue): 'file' | 'folder' | 'either' | undefined {
  const { value, field, command } = recorded;
  const { topic, dialog } = field;
  const isMarked = value.marks.length > 0;
  if (!isMarked && !topic.isPath && !/[./\\]/.test(recorded.text)) return undefined;
  if (isBookkeeping(value) || isSelectionPart(value)) return undefined;
  const text = recorded.text.trim();
  const label = field.words.join(' ');
  const isMarkedPath = value.marks.some(
    ({ name, derivation }) => !derivation && command.macro.parameters.get(name)?.type.name === 'path',
  );
  const isAboutFiles = dialog.readsFiles || dialog.writesFiles || OUTPUT_LABEL.test(label);
  const isPath = isMarkedPath || (/[\\/]|^\.\.?$/.test(text) && looksLikePath(text, topic));
  const mayBeFolder = isPath || (isMarked && isAboutFiles);
  if (FOLDER_LABEL.test(label)) return mayBeFolder ? 'folder' : undefined;
  if (EXTENSION.test(text) || CAD_FILE.test(text)) {
    // A body can be called "hinge.prt.1", and a model "hinge.gda".
    const isOtherName = topic.isSetting || (topic.isName && !dialog.writesFiles) || isModelName(text);
    return isPath || topic.isPath || (isAboutFiles && !isOtherName) ? 'file' : undefined;
  }
  if (FILE_NAME_LABEL.test(label)) {
    // <UseFileName Value="1"/> is a check box.
    if (SWITCH_STATE.test(text) || (text === '' && !isMarked)) return undefined;
    return mayBeFolder && label.endsWith('path') ? 'either' : 'file';
  }
  if (label.endsWith('path')) return mayBeFolder ? 'folder' : undefined;
  if (!isPath) return undefined;
  return label.endsWith('file') || !/[\\/]/.test(text) ? 'file' : 'folder';
}

function accessOf(recorded: RecordedValue): FileAccess {
  const { dialog, words } = recorded.field;
  // The <TemplateFile> of ExportTemplate is what the step writes.
  const ownWords = dialog.writesFiles ? words.filter((word) => !dialog.subject.includes(word)) : words;
  if (INPUT_LABEL.test(ownWords.join(' ')) || PROGRAM.test(recorded.text))
    return { access: 'read', isDoubtful: false };
  if (dialog.writesFiles || OUTPUT_LABEL.test(words.join(' ')))
    return { access: 'write', isDoubtful: dialog.readsFiles };
  if (dialog.readsFiles || isCadFile(recorded)) return { access: 'read', isDoubtful: false };
  const produces = [...dialog.subject, ...words].some((word) => PRODUCING_WORD.test(word));
  return { access: produces ? 'write' : 'read', isDoubtful: true };
}
