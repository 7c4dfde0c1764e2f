/** The files that a recording reads and writes. */
import { looksLikePath } from './topics';
import { NOT_RECORDED, type RecordedValue } from './recording';

const extensions = (list: string): RegExp =>
  new RegExp(`[^\\\\/]\\.(?:${list.trim().replace(/\s+/g, '|')})(?:\\.\\d+)?$`, 'i');

const CAD_FILE = extensions(`
  stp step igs iges x_t x_b xmt_txt xmt_bin prt asm catpart catproduct cgr sldprt sldasm ipt iam par psm jt
  sat sab 3dm stl obj`);
const MESH_FILE = extensions('slb gda hm bdf nas dat fem inp cdb unv k key h3d op2 odb');

export function isFile({ value, field, text }: RecordedValue): boolean {
  if (!value.attribute || !/[./\\]/.test(text) || text.startsWith('$') || text.includes(NOT_RECORDED))
    return false;
  return (
    looksLikePath(text, field.topic) ||
    (field.dialog.readsFiles && !field.topic.isName && CAD_FILE.test(text))
  );
}

export function isInputFile(recorded: RecordedValue): boolean {
  const { readsFiles, writesFiles } = recorded.field.dialog;
  return !writesFiles && (readsFiles || isCadFile(recorded)) && isFile(recorded);
}

export function isCadFile({ text }: RecordedValue): boolean {
  return CAD_FILE.test(text);
}

/** Whether SimLab makes a model of it, which it names after the file. */
export function holdsModel(recorded: RecordedValue): boolean {
  return isCadFile(recorded) || MESH_FILE.test(recorded.text);
}

/** Where a path's last part starts. */
export function fileNameStart(path: string): number {
  return Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1;
}
