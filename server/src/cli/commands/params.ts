import type { Command } from 'commander';
import { shorten } from '../../base/text';
import { listPlaces, type PlaceRecord } from '../../workspace/values';
import { forEachMacroFile } from '../inputs';
import { print, table } from '../report';

export function addParams(program: Command): void {
  program
    .command('params')
    .description('list the values of macro files, with their names and types')
    .argument('<path...>', 'macro files, or folders to search')
    .option('--json', 'print one JSON list')
    .action(async (paths: string[], { json }: { json?: boolean }) => {
      let opening = '[';
      await forEachMacroFile(paths, (own) => {
        for (const { macro, places } of listPlaces(own)) {
          if (!json) print(`${own.path}: ${macro}\n${table(Array.from(places, rowOf)) || '  (no values)'}`);
          else
            for (const place of places) {
              process.stdout.write(`${opening}\n  ${JSON.stringify({ file: own.path, macro, ...place })}`);
              opening = ',';
            }
        }
      });
      if (json) print(opening === '[' ? '[]' : '\n]');
    });
}

function rowOf({ name, type, value, marked, suggested }: PlaceRecord): string[] {
  return [
    name,
    shorten(type, 30),
    marked ? 'marked' : suggested ? 'suggested' : '',
    value === null ? '(required)' : shorten(value).replace(/\s/g, ' '),
  ];
}
