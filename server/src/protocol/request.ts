/** The messages between the client and the server beyond the standard protocol. This folder imports nothing. */

export interface Request<Params, Result> {
  readonly method: `simlab/${string}`;
  /** Never set. It ties the types to the method. */
  readonly types?: (params: Params) => Result;
}

export function request<Params, Result>(name: string): Request<Params, Result> {
  return { method: `simlab/${name}` };
}

/** A request that starts SimLab. It reports as it goes, by `$/progress` under its `reportToken`, and can be cancelled. */
export interface LongRequest<Params, Result, Report> extends Request<Params, Result> {
  /** Never set. */
  readonly reportType?: Report;
}

export function longRequest<Params, Result, Report>(name: string): LongRequest<Params, Result, Report> {
  return request(name);
}

/** A document as the editor has it now. Sending the text keeps an answer from racing with edits. */
export interface Snapshot {
  readonly uri: string;
  readonly text: string;
}

/** Replaces a range of UTF-16 offsets into a snapshot's text. */
export interface OffsetEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Why a request was refused, and where. Line and column count from 1. */
export interface Failure {
  readonly uri: string;
  readonly line: number;
  readonly column: number;
  readonly message: string;
  /** Whether it is an error that the document's diagnostics show too. */
  readonly isInText?: boolean;
}

export type Outcome<Value> =
  { readonly ok: true; readonly value: Value } | { readonly ok: false; readonly failure: Failure };
