import { request, type Outcome, type Snapshot } from './request';

export interface FileEncoding {
  /** VS Code's id for the encoding of the file on disk. */
  readonly id: string;
  /** Whether the snapshot is the file's text, line ends aside. */
  readonly isSameText: boolean;
  /** Whether the snapshot has a replacement character, or a NUL, where the file has none. */
  readonly isGarbled: boolean;
}

/** Writes a new macro file in the encoding that its text declares. */
export const CreateMacroFile = request<Snapshot, Outcome<null>>('createMacroFile');

/** Fails where the file's encoding is unknown. */
export const ReadEncoding = request<Snapshot, Outcome<FileEncoding>>('readEncoding');

/** The server asks the editor for VS Code's id of the encoding that it has for a file. */
export const AskEncoding = request<{ readonly uri: string }, string>('askEncoding');

/** A table as one code page reads it. */
export interface TableText {
  readonly encoding: string;
  readonly language: string;
  /** The first cells that are not plain ASCII. */
  readonly sample: string;
}

export const ListTableTexts = request<{ readonly uri: string }, Outcome<TableText[]>>('listTableTexts');

export const SaveTableAsUtf8 = request<{ readonly uri: string; readonly encoding: string }, Outcome<null>>(
  'saveTableAsUtf8',
);
