/** What a table needs when its macro gets other defaults. */
import { win32 } from 'node:path';
import { groupBy } from '../../base/collections';
import { replace, type Edit } from '../../base/text';
import { CAD_FILE, filesOf, type StepFile } from '../../guess/meaning/files';
import { checkOf } from '../../macro/arguments';
import { unitsOf } from '../../macro/lists';
import type { Macro } from '../../macro/model';
import { _quantity, _split } from '../../macro/runtime';
import { AS_RECORDED_CELL, isAsRecorded, isSpelledAlike, outdatedReminder, TEXT_MARK } from './cells';
import { columnsOf, parametersIn, type Column } from './columns';
import { namedColumn } from './headings';
import type { Cell, Grid, Row } from './model';
import { remarksIn } from './rows';
import { asRecordedCell, csvCell } from './starter';

/** Each list has the names of parameters. */
export interface TableFollowing {
  /** To a CSV file's text. */
  readonly edits: readonly Edit[];
  /** What the first cell that needs its unit must become, such as `2 mm`. */
  readonly example: string;
  /** The edits give the old unit to their bare numbers. */
  readonly givenUnit: readonly string[];
  /** The edits put the new default in their `as recorded (…)` cells. */
  readonly reminded: readonly string[];
  /** A cell spells out their old default, and goes on sending it. */
  readonly pinned: readonly string[];
  /** Their bare numbers would get the new unit, because no cell can hold the old one. */
  readonly reinterpreted: readonly string[];
  /** A row gives their ids, and follows the macro to another CAD file. */
  readonly misplaced: readonly string[];
}

interface CellFollowing {
  readonly kind: Exclude<keyof TableFollowing, 'edits' | 'example' | 'misplaced'>;
  readonly text?: string;
}

/** `withNewUnit` are the names of the parameters whose bare numbers mean something else `after` the update. */
export function followUpdate(
  grid: Grid,
  before: Macro,
  after: Macro,
  withNewUnit: ReadonlySet<string>,
): TableFollowing {
  const heirs = new Map(columnsOf(after).map((column) => [column.name, column]));
  const cells = cellsIn(grid, columnsOf(before)).flatMap(({ cell, column, prefix }) => {
    const heir = heirs.get(column.name);
    const following = heir && followingOf(cell, column, heir, withNewUnit.has(column.name));
    return following ? { ...following, cell, prefix, name: column.name } : [];
  });
  const namesOf = (kind: CellFollowing['kind']): string[] => [
    ...new Set(cells.flatMap((each) => (each.kind === kind ? each.name : []))),
  ];
  return {
    edits: cells.flatMap(({ cell, prefix, text }) =>
      text === undefined ? [] : replace(cell, csvCell(prefix + text)),
    ),
    example: cells.find(({ kind }) => kind === 'givenUnit')?.text ?? '',
    givenUnit: namesOf('givenUnit'),
    reminded: namesOf('reminded'),
    pinned: namesOf('pinned'),
    reinterpreted: namesOf('reinterpreted'),
    misplaced: idsOfOldPart(grid, columnsOf(before), replacedParts(before, after)),
  };
}

/** The CAD files that the macro no longer reads, by their names. */
export function replacedParts(before: Macro, after: Macro): StepFile[] {
  const partsOf = (macro: Macro): StepFile[] =>
    filesOf(macro).filter(({ access, path }) => access === 'read' && CAD_FILE.test(path.text));
  const nameOf = ({ path }: StepFile): string => win32.basename(path.text);
  const staying = partsOf(after).map(nameOf);
  return partsOf(before).filter((part) => !staying.includes(nameOf(part)));
}

function idsOfOldPart(grid: Grid, columns: readonly Column[], parts: readonly StepFile[]): string[] {
  const typed = cellsIn(grid, columns).filter(({ cell }) => !AS_RECORDED_CELL.test(cell.text));
  const names = [...groupBy(typed, ({ row }) => row).values()].flatMap((cells) => {
    const given = cells.map(({ column }) => column);
    const isGiven = (part: StepFile): boolean => given.some(({ name }) => parametersIn(part).includes(name));
    return parts.every(isGiven) ? [] : given.filter(({ type }) => type === 'ids');
  });
  return [...new Set(names.map(({ name }) => name))];
}

/** By parameter, each spelled as in a cell. */
export type Defaults = ReadonlyMap<string, string>;

/** Those of `former` that `present` has replaced. */
export function changedDefaults(former: Defaults, present: Defaults): Defaults {
  return new Map([...former].filter(([name, text]) => !isSpelledAlike(text, present.get(name) ?? text)));
}

/**
 * For defaults that the user has edited. They may have typed the table's numbers for the old unit or for the new one,
 * so no number is changed. The reminders beside such numbers are `held`, and stay mistakes until the user has looked.
 */
export function followEdit(
  grid: Grid,
  columns: readonly Column[],
  former: Defaults,
): Pick<TableFollowing, 'edits' | 'reminded' | 'reinterpreted'> & { readonly held: readonly string[] } {
  const cells = cellsIn(grid, columns).flatMap((each) => {
    const recorded = former.get(each.column.name);
    return recorded === undefined ? [] : { ...each, before: { ...each.column, recorded } };
  });
  const namesOf = (some: typeof cells): string[] => [...new Set(some.map(({ column }) => column.name))];
  const reinterpreted = namesOf(
    cells.filter(
      ({ cell, column, before }) =>
        unitsIn(before) !== unitsIn(column) && hasBareNumber(typedIn(cell), column),
    ),
  );
  const reminders = cells.filter(({ cell, before }) => isTrueReminder(cell, before));
  const following = reminders.filter(({ column }) => !reinterpreted.includes(column.name));
  return {
    edits: following.map(({ cell, column, prefix }) =>
      replace(cell, csvCell(prefix + asRecordedCell(column))),
    ),
    reminded: namesOf(following),
    reinterpreted,
    held: namesOf(reminders).filter((name) => reinterpreted.includes(name)),
  };
}

function unitsIn({ recorded }: Column): string {
  return [...(unitsOf(recorded) ?? [])].join();
}

/** A reminder that is not true may be a value that the user typed between the brackets. */
function isTrueReminder(cell: Cell, column: Column): boolean {
  return AS_RECORDED_CELL.exec(cell.text)?.[1] !== undefined && outdatedReminder(cell, column) === undefined;
}

function typedIn({ number, text }: Cell): string {
  return (number ?? text).replace(TEXT_MARK, '');
}

/** A run that is left out with `#` counts too, since the user may put it back. `prefix` is that `#`. */
function cellsIn(
  grid: Grid,
  all: readonly Column[],
): { row: Row; cell: Cell; column: Column; prefix: string }[] {
  const { header, rows } = grid;
  const columns = header.cells.map(({ text }) => namedColumn(text, all));
  const remarks = new Set(remarksIn(grid, all));
  return rows
    .filter(({ number }) => number > header.number)
    .flatMap((row) =>
      row.cells.flatMap((cell, position) => {
        const column = columns[position];
        const prefix = (position === 0 && remarks.has(row) && /^#+ */.exec(cell.text)?.[0]) || '';
        const text = cell.text.slice(prefix.length);
        return column && text ? { row, cell: { ...cell, text }, column, prefix } : [];
      }),
    );
}

function followingOf(
  cell: Cell,
  column: Column,
  heir: Column,
  hasNewUnit: boolean,
): CellFollowing | undefined {
  const hasNewDefault = heir.recorded !== column.recorded;
  if (AS_RECORDED_CELL.test(cell.text))
    return hasNewDefault && isTrueReminder(cell, column)
      ? { kind: 'reminded', text: asRecordedCell(heir) }
      : undefined;
  const typed = typedIn(cell);
  if (hasNewUnit && hasBareNumber(typed, column)) {
    const text = withOldUnits(typed, column);
    return text === undefined ? { kind: 'reinterpreted' } : { kind: 'givenUnit', text };
  }
  return hasNewDefault && isAsRecorded(cell, column) ? { kind: 'pinned' } : undefined;
}

/** In any notation that a table may have, such as 2,5. */
function hasBareNumber(typed: string, column: Column): boolean {
  return itemsOf(typed, column).some((item) => /^\s*[-+\u2212]?[.,\p{Nd}][-+.,\p{Nd}eE]*\s*$/u.test(item));
}

/** The digits stay as they were typed. Undefined where the old unit was none, or cannot stand in a cell. */
function withOldUnits(typed: string, column: Column): string | undefined {
  const { parameter } = column;
  const units = _split(parameter.default ?? '').map((item) => _quantity(item)?.unit);
  if (!units.every(Boolean) || checkOf(parameter).position.endsValue === false) return undefined;
  const items = itemsOf(typed, column).map((item, index) =>
    hasBareNumber(item, column) ? `${item.trim()} ${units[index] ?? units.at(-1) ?? ''}` : item,
  );
  // A list whose items all have units is sent as it stands, so it needs the recorded list's last comma.
  return items.join() + (/,\s*$/.test(parameter.default ?? '') ? ',' : '');
}

function itemsOf(typed: string, { type }: Column): string[] {
  return type === 'numbers' ? _split(typed) : [typed];
}
