import type { Command } from 'commander';
import { shorten } from '../../base/text';
import {
  listingOf,
  pathOf,
  requireListable,
  typeLabel,
  type ListedValue,
  type Macro,
} from '../../facade/macros';
import { forEachMacroFile } from '../inputs';
import { print, table } from '../report';

export function addParams(program: Command): void {
  program
    .command('params')
    .description('list the values of macro files, with their names and types')
    .argument('<path...>', 'macro files, or folders to search')
    .option('--json', 'print one JSON list')
    .action(async (paths: string[], { json }: { json?: boolean }) => {
      const records: string[] = [];
      await forEachMacroFile(paths, ({ path }, file) => {
        requireListable(path, file);
        for (const macro of file.macros) {
          if (json) for (const entry of listingOf(macro)) records.push(recordOf(path, macro, entry));
          else print(`${path}: ${macro.name}\n${table(listingOf(macro).map(rowOf)) || '  (no values)'}`);
        }
      });
      if (json) print(records.length > 0 ? `[\n  ${records.join(',\n  ')}\n]` : '[]');
    });
}

function recordOf(file: string, macro: Macro, entry: ListedValue): string {
  return JSON.stringify({
    file,
    macro: macro.name,
    name: entry.name,
    type: typeLabel(entry.type),
    value: entry.recorded ?? null,
    path: pathOf(entry.value),
    marked: entry.mark !== undefined,
    suggested: entry.isSuggested,
  });
}

function rowOf({ name, type, recorded, mark, isSuggested }: ListedValue): string[] {
  const state = mark ? 'marked' : isSuggested ? 'suggested' : '';
  return [
    name,
    shorten(typeLabel(type), 30),
    state,
    recorded === undefined ? '(required)' : shorten(recorded).replace(/\s/g, ' '),
  ];
}
