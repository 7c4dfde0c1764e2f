import { request, type OffsetEdit, type Outcome, type Snapshot } from './request';

/** The URI of the macro file that a table is named after. */
export const FindMacroOfTable = request<{ readonly uri: string }, Outcome<string>>('findMacroOfTable');

/** The parameters that have no column in a table. */
export const ListMissingColumns = request<Snapshot, string[]>('listMissingColumns');

export const AddColumns = request<Snapshot & { readonly names: readonly string[] }, OffsetEdit[]>(
  'addColumns',
);

/** Has the open tables checked again, since the files that they name may have changed. */
export const RecheckTables = request<object, null>('recheckTables');
