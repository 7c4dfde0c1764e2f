/** A macro's table in the editor. */
export { tableActions, tableDiagnostics, type CheckedTable } from '../features/table';
export { editsToAddColumns, parametersWithoutColumn } from '../study/table/edits';
export { macroPathOfTable } from '../workspace/table/find';
export { renameColumns } from '../workspace/table/follow-macro';
export { checkShownTable } from '../workspace/table/shown-table';
