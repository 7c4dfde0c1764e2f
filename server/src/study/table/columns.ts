/** A macro's parameters as the columns of a table. */
import { memoize } from '../../base/collections';
import { filesOf, type StepFile } from '../../guess/meaning/files';
import type { Macro, Mark, Parameter, Value } from '../../macro/model';
import { selectionDataOf } from '../../macro/selection-data';
import { childrenSpanOf, marksIn } from '../../macro/selections';
import type { TypeName } from '../../macro/types';

export interface Column {
  readonly name: string;
  readonly parameter: Parameter;
  /** Paths are told apart by what may be done with their cells. */
  readonly type: TypeName | 'output path' | 'end of a path';
  /** The recorded value as a cell spells it, or "" where no cell can. */
  readonly recorded: string;
  readonly isRequired: boolean;
}

/** Excel cuts a long cell short, and nobody edits one. */
const LONGEST_CELL = 1000;

/** A list of one item is spelled as that item, `Pin`, since CSV would spell `"Pin",` as `"""Pin"","`. */
const ONLY_ITEM = new Map([
  ['names', /^"(\p{L}[^",;]*)(?<!\s)",$/u],
  ['ids', /^(\d+),$/],
]);

export const columnsOf = memoize((macro: Macro): readonly Column[] => {
  const exported = filesOf(macro).filter((file) => file.access === 'write' && isCertainFile(file));
  return [...macro.parameters.values()].map((parameter) => ({
    name: parameter.name,
    parameter,
    type: typeOf(parameter, exported),
    recorded: recordedCellOf(macro, parameter),
    isRequired: parameter.default === undefined,
  }));
});

/** Only these files are compared, because two that are the same file make the table a mistake. */
export function isCertainFile({ isDoubtful, isFolder }: StepFile): boolean {
  return !isDoubtful && !isFolder;
}

/** The file's name, after its folder where that is a value of its own. */
export function valuesOf({ folder, path }: StepFile): Value[] {
  return folder ? [folder.value, path.value] : [path.value];
}

/** The parameters that a file's path depends on. */
export const parametersIn = memoize((file: StepFile): string[] => [
  ...new Set(valuesOf(file).flatMap(({ marks }) => marks.map(({ name }) => name))),
]);

function typeOf({ type, marks, default: recorded = '' }: Parameter, exported: StepFile[]): Column['type'] {
  if (type.name !== 'path') return type.name;
  const wholePaths = marks.filter(({ derivation }) => !derivation);
  const isBareName = /^[^\\/]+$/.test(recorded);
  const followsFolder = (mark: Mark): boolean =>
    mark.start > mark.value.start ||
    (isBareName && exported.some(({ folder, path }) => folder && path.value === mark.value));
  if (wholePaths.some(followsFolder)) return 'end of a path';
  const isOutput = (mark: Mark): boolean => exported.some((file) => valuesOf(file).includes(mark.value));
  return wholePaths.every(isOutput) ? 'output path' : 'path';
}

function recordedCellOf(macro: Macro, parameter: Parameter): string {
  const type = parameter.type.name;
  const recorded = type === 'selection' ? selectionCellOf(macro, parameter) : parameter.default?.trim();
  if (recorded === undefined || recorded.length > LONGEST_CELL) return '';
  return ONLY_ITEM.get(type)?.exec(recorded)?.[1] ?? recorded;
}

/** JSON to edit. A selection that follows other parameters has none, because a copy would stop following them. */
function selectionCellOf(macro: Macro, { declaration }: Parameter): string | undefined {
  const holder = declaration.value.element;
  const children = childrenSpanOf(holder);
  const isFixed = children && marksIn(macro, children).length === 0;
  const data = isFixed ? selectionDataOf(macro.text, holder) : undefined;
  return data && JSON.stringify(data);
}
