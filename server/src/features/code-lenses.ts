import type { CodeLens, Command } from 'vscode-languageserver';
import { isOnDisk } from '../base/uris';
import { hasErrors } from '../macro/analyze';
import type { Macro } from '../macro/model';
import type { WrapperStatus } from '../protocol/wrappers';
import type { MacroDocument } from './document';

/** A wrapper that exists. It is `blocked` when the macro file cannot generate it at present. */
export interface WrapperReport {
  readonly name: string;
  readonly state: WrapperStatus['state'] | 'blocked';
}

/** Above each macro: its parameters, which open the list of values, its wrappers, which generate, and its study. */
export function codeLenses(document: MacroDocument, wrappers: readonly WrapperReport[]): CodeLens[] {
  const status = hasErrors(document.file) ? 'Fix the errors to generate wrappers' : statusOf(wrappers);
  const command = (title: string, id: string): Command => ({ title, command: id, arguments: [document.uri] });
  const canBeStudied =
    document.file.macros.length === 1 && isOnDisk(document.uri) && !hasErrors(document.file);
  const study = canBeStudied
    ? [
        command('Add Runs', 'simlab.addRuns'),
        command('Run Study', 'simlab.runStudy'),
        command('Show Results', 'simlab.showResults'),
      ]
    : [];
  return document.file.macros.flatMap((macro) => {
    const range = document.rangeOf({ start: macro.element.start, end: macro.element.start });
    return [
      { range, command: command(countOf(macro), 'simlab.extractParameters') },
      { range, command: command(status, 'simlab.generateWrappers') },
      ...study.map((each) => ({ range, command: each })),
    ];
  });
}

function countOf({ parameters }: Macro): string {
  if (parameters.size === 0) return 'No parameters yet';
  const required = [...parameters.values()].filter((parameter) => parameter.default === undefined).length;
  const count = parameters.size === 1 ? '1 parameter' : `${parameters.size} parameters`;
  return required === 0 ? count : `${count} (${required} required)`;
}

/** Names the wrapper that most needs attention. */
function statusOf(wrappers: readonly WrapperReport[]): string {
  if (wrappers.length === 0) return 'No wrappers yet';
  const behind = wrappers.filter(({ state }) => state !== 'current');
  const edited = behind.find(({ state }) => state === 'edited' || state === 'foreign');
  if (edited) return `${edited.name} was edited by hand`;
  const blocked = behind.find(({ state }) => state === 'blocked');
  if (blocked) return `${blocked.name} cannot be regenerated`;
  const [first, second] = behind;
  if (!first) return 'Wrappers are current';
  return second ? 'Wrappers are out of date' : `${first.name} is out of date`;
}
