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
