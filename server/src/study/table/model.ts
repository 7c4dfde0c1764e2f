import type { Fix } from '../../base/problems';
import type { Severity } from '../../base/rules/rule';
import type { Span } from '../../base/text';
import type { StepFile } from '../../guess/meaning/files';

export interface TableReading {
  /** None if any problem is an error. */
  readonly runs: readonly TableRun[];
  /** In the order of their rows. */
  readonly problems: readonly TableProblem[];
  /** How many rows start with `#`, and are therefore left out. */
  readonly remarkRows: number;
  /** How its author's spreadsheet writes a CSV file, and so how that spreadsheet reads one. */
  readonly form: CsvForm;
  /** The files that each cell with a `*` stands for. Both start from the table's folder if the cell does. */
  readonly wildcards: ReadonlyMap<string, readonly string[]>;
}

export interface CsvForm {
  readonly separator: string;
  readonly decimalMark: '.' | ',';
}

export const PLAIN_FORM: CsvForm = { separator: ',', decimalMark: '.' };

export interface TableRun {
  /** As a spreadsheet numbers it. A row with `*` has several runs. */
  readonly row: number;
  /** By parameter, only those that are not as recorded. `render` accepts them. */
  readonly arguments: ReadonlyMap<string, string>;
  /** The arguments whose cells are paths from the table's folder, in that form. */
  readonly relativePaths: ReadonlyMap<string, string>;
  /** One for each of `filesOf(macro)`. */
  readonly files: readonly RunFile[];
  /** The cells of its `#` columns, by name: `thickness` for `# thickness`. Blank cells are left out. */
  readonly remarks: Readonly<Record<string, string>>;
  /** What its arguments leave behind or get wrong, such as the ids of another part. */
  readonly warnings: () => string[];
}

export interface RunFile {
  readonly source: StepFile;
  /** As sent, joined to its folder's field, and with "/". It can be relative, blank or a `$expression`. */
  readonly path: string;
  /** Whether it is an export for which the row says where it goes. */
  readonly hasPlace: boolean;
}

/** Its span is in the text of a CSV file. In a workbook, and for the table as a whole, the span is empty and at 0. */
export interface TablePlace extends Span {
  readonly row?: number;
  /** A parameter's name, or the column's letter in a spreadsheet. */
  readonly column?: string;
  /** The column's letter. */
  readonly letter?: string;
}

/** An error is a mistake, and keeps every run from being played. */
export interface TableProblem extends TablePlace {
  readonly severity: Severity;
  readonly message: string;
  readonly fixes: readonly Fix[];
  /** Of a workbook. */
  readonly sheet?: string;
}

/** Where a table is read. Paths are full paths. */
export interface TableContext {
  /** A study exports to each run's folder unless the row gives a place, and a batch to where the macro says. */
  readonly player: 'study' | 'batch';
  /** They are costly to find, and a run that has been played has them in its record. */
  readonly skipsArgumentWarnings?: boolean;
  /** Where the cells' relative paths start. */
  readonly folder: string;
  /** None for `--set`. */
  readonly tablePath: string | undefined;
  readonly macroPath: string;
  readonly disk: Disk;
}

export interface Disk {
  kindOf(path: string): Promise<'file' | 'folder' | undefined>;
  /** With all links followed, as far as the path exists. */
  realPathOf(path: string): Promise<string>;
  /** None for a folder that cannot be read. */
  namesIn(folder: string): Promise<readonly string[]>;
}

/** Its span includes its quotes. */
export interface Cell extends Span {
  /** As a spreadsheet shows it, without the spaces around it. */
  readonly text: string;
  /** The exact number, with any unit that its format shows, where a workbook holds a number and not a text. */
  readonly number?: string;
  /** Why a workbook's cell cannot be used in any column. */
  readonly flaw?: string;
  /** A workbook's formula that sums up the cells above it. */
  readonly sumsItsColumn?: boolean;
}

export interface Row extends Span {
  readonly number: number;
  readonly cells: readonly Cell[];
  readonly hasBrokenQuotes?: boolean;
  /** In a workbook: hidden by hand or by a filter. */
  readonly isHidden?: boolean;
}

export interface Grid {
  /** None in a workbook. */
  readonly separator: string | undefined;
  readonly sheet?: { readonly name: string; readonly hidesColumn: (position: number) => boolean };
  readonly header: Row;
  /** All that are not empty, the header among them. */
  readonly rows: readonly Row[];
}
