/** Reads a command's arguments, which come from the palette, a menu, a keybinding or a program. */
import * as vscode from 'vscode';
import { activeFile } from '../active-file';
import { Refusal } from '../failures';

/** Each option that is given skips a prompt. */
export interface CommandOptions {
  readonly values?: 'all' | 'suggested' | readonly string[];
  readonly targets?: readonly string[];
  /** Where an untitled document goes. */
  readonly saveAs?: vscode.Uri;
  /** Replace edited and foreign files, update, or play a script or a study, without asking. */
  readonly force?: boolean;
  /** The other recording, for Compare, Update and Add Recording. */
  readonly recording?: vscode.Uri;
  /** Where Add Recording puts the new steps. */
  readonly place?: 'start' | 'end';
  /** Whether SimLab plays with its window. */
  readonly graphics?: boolean;
  /** The path of SimLab's launcher, in place of the setting. */
  readonly launcher?: string;
  /** Whether a study plays its failed runs again. */
  readonly retryFailed?: boolean;
  /** The only command of a script to convert, by its index. */
  readonly command?: number;
}

export interface Invocation {
  readonly uris: readonly vscode.Uri[];
  readonly options: CommandOptions;
}

/** Takes `(uri?, options?)` or `(options)`. The explorer passes `(clicked, selected)`. */
export function readInvocation(args: readonly unknown[]): Invocation {
  const [first, second] = args;
  const given = [first, second].find(isRecord) ?? {};
  const selected = Array.isArray(second) ? second.filter((item) => item instanceof vscode.Uri) : [];
  const named = namedUriIn(args) ?? activeFile();
  if (!named) throw new Refusal('Open a .simlab.xml file first, or run "SimLab: New Macro".');
  return { uris: selected.length > 0 ? selected : [named], options: optionsFrom(given) };
}

/** The URI that the arguments give, if they give one. */
export function namedUriIn([first]: readonly unknown[]): vscode.Uri | undefined {
  return uriFrom(isRecord(first) ? first.uri : first, 'uri');
}

function optionsFrom(given: Record<string, unknown>): CommandOptions {
  const { values, targets, saveAs, force, recording, place, graphics, launcher, retryFailed, command } =
    given;
  if (values !== undefined && values !== 'all' && values !== 'suggested' && !isStringList(values)) {
    throw new Refusal('The argument "values" must be "all", "suggested" or a list of names.');
  }
  if (targets !== undefined && (!isStringList(targets) || targets.length === 0)) {
    throw new Refusal('The argument "targets" must be a list such as ["python"].');
  }
  if (launcher !== undefined && typeof launcher !== 'string')
    throw new Refusal('The argument "launcher" must be a path.');
  if (place !== undefined && place !== 'start' && place !== 'end')
    throw new Refusal('The argument "place" must be "start" or "end".');
  return {
    values,
    targets,
    saveAs: uriFrom(saveAs, 'saveAs'),
    force: force === true,
    recording: uriFrom(recording, 'recording'),
    place,
    graphics: booleanFrom(graphics, 'graphics'),
    launcher,
    retryFailed: booleanFrom(retryFailed, 'retryFailed'),
    command: typeof command === 'number' ? command : undefined,
  };
}

function booleanFrom(value: unknown, name: string): boolean | undefined {
  if (value === undefined || typeof value === 'boolean') return value;
  throw new Refusal(`The argument "${name}" must be true or false.`);
}

function uriFrom(value: unknown, name: string): vscode.Uri | undefined {
  if (value === undefined || value === null || value instanceof vscode.Uri) return value ?? undefined;
  if (typeof value !== 'string') throw new Refusal(`The argument "${name}" must be a URI or a path.`);
  // One letter before the colon is a Windows drive, not a scheme.
  return /^[a-z][\w+.-]+:/i.test(value) ? vscode.Uri.parse(value) : vscode.Uri.file(value);
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === 'object' && value !== null && !(value instanceof vscode.Uri) && !Array.isArray(value)
  );
}

function isStringList(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === 'string');
}
