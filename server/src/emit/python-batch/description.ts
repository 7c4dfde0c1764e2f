/** Describes a macro to the batch script, as the `Column` and `Export` values of runtime/model.py. */
import { filesOf } from '../../guess/meaning/files';
import { PYTHON } from '../../macro/identifiers';
import type { Macro, Mark, Parameter, Value } from '../../macro/model';
import { ancestryOf } from '../../macro/values';
import type { XmlElement } from '../../xml/tree';
import { list } from '../code';
import { pythonLiteral, STEP } from '../python/syntax';
import { recordedCellOf } from './starter';

interface ExportedFile {
  readonly command: XmlElement;
  /** The file's name, after its folder where that is a value of its own. */
  readonly values: readonly Value[];
}

/** Doubtful files are left out, because a file that two runs share stops the batch. */
export function exportedFilesOf(macro: Macro): ExportedFile[] {
  return filesOf(macro)
    .filter(({ access, isDoubtful, isFolder }) => access === 'write' && !isDoubtful && !isFolder)
    .map(({ path, folder }) => ({
      command: path.value.command,
      values: folder ? [folder.value, path.value] : [path.value],
    }));
}

export function columnsCode(macro: Macro, exported: readonly ExportedFile[]): string[] {
  return [...macro.parameters.values()].map((parameter) => {
    const recorded = recordedCellOf(macro, parameter);
    const { options } = parameter.type;
    const items = [
      pythonLiteral(PYTHON.parameter(parameter.name, macro.name)),
      pythonLiteral(columnTypeOf(parameter, exported)),
      ...(recorded === '' ? [] : [pythonLiteral(recorded)]),
      ...(parameter.default === undefined ? ['required=True'] : []),
      ...(options.length > 0 ? [`options=${listCode(options)}`] : []),
    ];
    return callCode('Column', items);
  });
}

/** A parameter's type, with paths told apart by what the script may do with their cells. */
function columnTypeOf(
  { type, marks, default: recorded = '' }: Parameter,
  exported: readonly ExportedFile[],
): string {
  if (type.name !== 'path') return type.name;
  const wholePaths = marks.filter(({ derivation }) => !derivation);
  const isBareName = /^[^\\/]+$/.test(recorded);
  const followsFolder = (mark: Mark): boolean =>
    mark.start > mark.value.start ||
    (isBareName && exported.some(({ values }) => values.indexOf(mark.value) > 0));
  if (wholePaths.some(followsFolder)) return 'end of a path';
  const isOutput = (mark: Mark): boolean => exported.some(({ values }) => values.includes(mark.value));
  return wholePaths.every(isOutput) ? 'output path' : 'path';
}

export function exportsCode(macro: Macro, exported: readonly ExportedFile[]): string[] {
  return exported.map(({ command, values }) => {
    const marks = values.flatMap((value) => value.marks);
    const follows = new Set(marks.map(({ name }) => PYTHON.parameter(name, macro.name)));
    const items = [
      pythonLiteral(command.tag),
      `command=${macro.commands.findIndex(({ element }) => element === command)}`,
      `places=${listCode(values.map(placeOf))}`,
      ...(follows.size > 0 ? [`follows=${listCode([...follows])}`] : []),
    ];
    return callCode('Export', items);
  });
}

/** Like `Options/File[2]/@Value`, of which ElementTree reads all but the attribute. */
function placeOf(value: Value): string {
  const path = ancestryOf(value).map(stepTo).join('/') || '.';
  return value.attribute ? `${path}/@${value.attribute.name}` : path;
}

function stepTo(element: XmlElement): string {
  const namesakes = element.parent?.children.filter(({ tag }) => tag === element.tag) ?? [];
  return namesakes.length > 1 ? `${element.tag}[${namesakes.indexOf(element) + 1}]` : element.tag;
}

/** An item of a list inside `main`'s call of `Batch`. */
function callCode(name: string, items: readonly string[]): string {
  return list(items, { open: `${name}(`, close: '),', indent: STEP.repeat(3), step: STEP });
}

function listCode(items: readonly string[]): string {
  return `[${items.map(pythonLiteral).join(', ')}]`;
}
