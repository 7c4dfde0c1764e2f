/** The table of runs. Only the rows in view exist, so thousands of runs cost what twenty do. */
import { headingOf, ROW, type ResultsColumn } from '../../../server/src/protocol/results-table';
import type { RunProgress, RunRecord } from '../../../server/src/protocol/run-records';
import { button, element, setChildren } from '../shared/dom';
import { keyOf, sorted, type SortOrder } from './columns';
import { cellsOf, classOf } from './rows';
import type { ResultsState } from './state';

/** As in table.css. */
const ROW_HEIGHT = 24;
const SPARE_ROWS = 10;
/** In characters. The last is the room for a heading's arrow, or for the mark of a status. */
const WIDTHS = { note: 30, files: 12, most: 32, margin: 5 };

export interface TableEvents {
  readonly onSort: (order: SortOrder) => void;
  readonly onSelect: (run: RunRecord) => void;
  readonly onEnter: (run: RunRecord) => void;
}

export class RunTable {
  readonly root: HTMLElement;
  private readonly headings = element('tr', { ariaRowIndex: '1' });
  private readonly body = element('tbody');
  private readonly grid = element('table', { role: 'grid', ariaLabel: 'Runs', tabIndex: 0 });
  private runs: readonly RunRecord[] = [];
  private columns: readonly ResultsColumn[] = [];
  private order: SortOrder = { column: ROW.id, isDescending: false };
  private running: readonly RunProgress[] = [];
  private selectedIndex = -1;
  /** The rows that exist. One that is kept when the table is drawn again does not lose a click or its tooltip. */
  private rows = new Map<string, HTMLElement>();

  constructor(private readonly events: TableEvents) {
    this.grid.append(element('thead', {}, this.headings), this.body);
    this.grid.onkeydown = (event) => {
      if (event.target === this.grid && this.handleKey(event.key)) event.preventDefault();
    };
    const draw = (): void => {
      this.drawRows();
    };
    this.root = element('div', { className: 'runs', onscroll: draw }, this.grid);
    new ResizeObserver(draw).observe(this.root);
  }

  show(
    runs: readonly RunRecord[],
    columns: readonly ResultsColumn[],
    { order, selected }: ResultsState,
  ): void {
    const column = columns.find(({ id }) => id === order?.column) ?? ROW;
    this.order = { column: column.id, isDescending: column.id === order?.column && order.isDescending };
    this.runs = sorted(runs, column, this.order.isDescending);
    this.selectedIndex = this.runs.findIndex((run) => keyOf(run) === selected);
    this.root.hidden = runs.length === 0;
    this.grid.ariaRowCount = String(runs.length + 1);
    this.drawHeadings(columns);
    this.drawRows();
  }

  showProgress(running: readonly RunProgress[]): void {
    this.running = running;
    this.drawRows();
  }

  revealSelected(): void {
    const { root } = this;
    const top = this.selectedIndex * ROW_HEIGHT;
    // The headings cover the first row's height of the view.
    root.scrollTop = Math.min(top, Math.max(root.scrollTop, top + 2 * ROW_HEIGHT - root.clientHeight));
    this.drawRows();
  }

  /** In the order shown. */
  get allRuns(): readonly RunRecord[] {
    return this.runs;
  }

  /** Whether Copy now means the table. The browser would copy only the rows that exist. */
  get isToBeCopied(): boolean {
    const selection = getSelection();
    if (!selection || selection.isCollapsed) return document.activeElement === this.grid;
    return [...this.grid.rows].filter((row) => selection.containsNode(row, true)).length > 1;
  }

  private get rowsInView(): number {
    return Math.ceil(this.root.clientHeight / ROW_HEIGHT);
  }

  private drawHeadings(columns: readonly ResultsColumn[]): void {
    // Headings that stay keep the focus.
    if (columns.map(({ id }) => id).join() !== this.columns.map(({ id }) => id).join()) {
      const files = element('th', { className: 'files' }, 'Open');
      setChildren(this.headings, [...columns.map((column) => this.headingOf(column)), files]);
    }
    this.columns = columns;
    const widths = [...columns.map((column) => this.widthOf(column)), WIDTHS.files];
    [...this.headings.cells].forEach((cell, index) => {
      const column = columns[index];
      const direction = this.order.isDescending ? 'descending' : 'ascending';
      cell.ariaSort = column?.id === this.order.column ? direction : null;
      if (column?.kind !== 'failure') cell.style.width = `${widths[index] ?? 0}ch`;
    });
    this.grid.style.minWidth = `${widths.reduce((sum, width) => sum + width)}ch`;
  }

  private headingOf(column: ResultsColumn): HTMLElement {
    const sort = (): void => {
      const isDescending = this.order.column === column.id && !this.order.isDescending;
      this.events.onSort({ column: column.id, isDescending });
    };
    const label = headingOf(column);
    return element('th', { className: classOf(column), title: label }, button(label, sort, 'sort'));
  }

  /** From all the runs, or the columns would shift as other rows come into view. */
  private widthOf(column: ResultsColumn): number {
    if (column.kind === 'failure') return WIDTHS.note;
    const longest = this.runs.reduce(
      (most, run) => Math.max(most, column.textOf(run).length),
      headingOf(column).length,
    );
    return Math.min(longest, WIDTHS.most) + WIDTHS.margin;
  }

  private drawRows(): void {
    const inView = Math.floor(this.root.scrollTop / ROW_HEIGHT);
    const start = Math.max(0, Math.min(inView, this.runs.length - this.rowsInView) - SPARE_ROWS);
    const end = Math.min(this.runs.length, inView + this.rowsInView + SPARE_ROWS);
    this.rows = new Map(this.runs.slice(start, end).map((run, offset) => this.rowOf(run, start + offset)));
    const wanted = new Set(this.rows.values());
    for (const row of [...this.body.rows]) if (!wanted.has(row)) row.remove();
    [...wanted].forEach((row, offset) => {
      row.ariaSelected = String(start + offset === this.selectedIndex);
      if (!row.isConnected) this.body.insertBefore(row, this.body.rows[offset] ?? null);
    });
    this.body.style.setProperty('--above', `${start * ROW_HEIGHT}px`);
    this.body.style.setProperty('--below', `${(this.runs.length - end) * ROW_HEIGHT}px`);
    this.grid.setAttribute('aria-activedescendant', `run-${this.selectedIndex}`);
  }

  /** The row, under a text that changes whenever the row must. */
  private rowOf(run: RunRecord, index: number): [string, HTMLElement] {
    const progress = this.running.find(({ folder }) => folder === run.folder);
    const content = JSON.stringify([index, run, progress, this.columns.map(({ id }) => id)]);
    const onclick = (): void => {
      this.events.onSelect(run);
    };
    const properties = {
      id: `run-${index}`,
      ariaRowIndex: String(index + 2),
      className: run.current ? '' : 'other',
      onclick,
    };
    return [
      content,
      this.rows.get(content) ?? element('tr', properties, ...cellsOf(run, this.columns, progress)),
    ];
  }

  private handleKey(key: string): boolean {
    const { selectedIndex, runs } = this;
    const page = Math.max(1, this.rowsInView - 2);
    const moves: Partial<Record<string, number>> = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -page,
      PageDown: page,
      Home: -runs.length,
      End: runs.length,
      Enter: 0,
    };
    const move = moves[key];
    const run = move !== undefined && runs[Math.max(0, Math.min(runs.length - 1, selectedIndex + move))];
    if (!run) return false;
    if (key === 'Enter' && selectedIndex >= 0) this.events.onEnter(run);
    else this.events.onSelect(run);
    return true;
  }
}
