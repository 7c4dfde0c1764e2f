import { groupBy } from '../../base/collections';
import type { Fix } from '../../base/problems';
import type { Severity } from '../../base/rules/rule';
import { replace } from '../../base/text';
import { csvCell } from './starter';
import type { Row, TablePlace, TableProblem } from './model';

export const WHOLE_TABLE: TablePlace = { start: 0, end: 0 };

/** Something that the table's author must put right. */
export class Mistake extends Error {
  /** What the cell can be changed to: one text for each thing that it may mean. */
  readonly corrections: readonly string[];

  constructor(message: string, ...corrections: string[]) {
    super(message);
    this.corrections = corrections;
  }
}

/** Collects a table's problems. */
export class Findings {
  /** Keyed by description, so that the runs of one row with a `*` report that row's problem only once. */
  private readonly found = new Map<string, TableProblem>();
  /** The sheet that is being read, if the table is a workbook. */
  sheet: string | undefined;

  add(severity: Severity, place: TablePlace, message: string, ...fixes: Fix[]): void {
    const problem = { ...place, severity, message, fixes, sheet: this.sheet };
    this.found.set(describeProblem(problem), problem);
  }

  /** Anything but a `Mistake` is a bug, and is thrown on. */
  addMistake(place: TablePlace, thrown: unknown): void {
    if (!(thrown instanceof Mistake)) throw thrown;
    this.add('error', place, thrown.message, ...thrown.corrections.map((text) => writing(text, place)));
  }

  get problems(): TableProblem[] {
    return [...this.found.values()].sort((a, b) => (a.row ?? 0) - (b.row ?? 0));
  }
}

/** Like `row 3, column size: The cell must be a number`. In a workbook, the sheet and the cell follow the column. */
export function describeProblem({ row, column, letter, sheet, message }: TableProblem): string {
  if (row === undefined) return message;
  const inWorkbook =
    sheet === undefined ? '' : ` (sheet ${quotedText(sheet)}${letter ? `, cell ${letter}${row}` : ''})`;
  return `row ${row}${column ? `, column ${column}` : ''}${inWorkbook}: ${message}`;
}

/** For a printed list of problems: a warning that a whole column gets is kept only at its first cell. */
export function withoutRepeatedWarnings(problems: readonly TableProblem[]): TableProblem[] {
  const groups = groupBy(problems, (problem) =>
    problem.severity === 'warning' ? `${problem.column ?? ''} ${problem.message}` : problem,
  );
  return [...groups.values()].flatMap(([first, ...others]) => {
    if (!first || others.length === 0) return first ?? [];
    return {
      ...first,
      message: `${first.message} The same goes for ${others.length} more ${others.length > 1 ? 'rows' : 'row'}.`,
    };
  });
}

/** The whole row, or its cell at a position. A row can be too short to have that cell. */
export function placeIn(row: Row, position?: number, column?: string): TablePlace {
  if (position === undefined) return { start: row.start, end: row.end, row: row.number };
  const { start, end } = row.cells[position] ?? row;
  return {
    start,
    end,
    row: row.number,
    column: column ?? columnLetter(position),
    letter: columnLetter(position),
  };
}

export function writing(text: string, cell: TablePlace): Fix {
  return { title: `Write ${cut(text)}`, edits: [replace(cell, csvCell(text))] };
}

export function quotedText(text: string): string {
  return `"${cut(text)}"`;
}

function cut(text: string): string {
  return text.length > 60 ? `${text.slice(0, 60)}...` : text;
}

/** A for the first column, and AA for the 27th. */
export function columnLetter(position: number): string {
  const before = Math.floor(position / 26);
  return (before > 0 ? columnLetter(before - 1) : '') + String.fromCharCode(65 + (position % 26));
}
