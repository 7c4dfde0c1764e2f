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

/** After a macro has been saved: its tables' `as recorded (…)` cells follow the defaults that were edited. */
export const FollowDefaults = request<
  Snapshot & { readonly unsavedTables: readonly Snapshot[]; readonly renewsWrappers: boolean },
  Outcome<{
    readonly changes: readonly string[];
    readonly warnings: readonly string[];
    /** For the unsaved tables. The server has written the others. */
    readonly tableEdits: readonly (Snapshot & { readonly edits: readonly OffsetEdit[] })[];
  }>
>('followDefaults');
