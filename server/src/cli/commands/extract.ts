import { InvalidArgumentError, Option, type Command } from 'commander';
import { basename } from 'node:path';
import { isMacroFileName } from '../../base/file-names';
import type { PlannedSearches } from '../../protocol/values';
import { saveEdits } from '../../workspace/generation';
import { openMacroFile, type OpenedMacroFile, type SavedMacroFile } from '../../workspace/macro-file';
import { chooseMarksAfter, planSearches } from '../../workspace/searches';
import { chooseMarks, type ValueList } from '../../workspace/values';
import { diffOf } from '../diff';
import { encodingOption } from '../encoding-option';
import { forEachFile } from '../inputs';
import { print, table } from '../report';
import {
  followDefaults,
  forceOption,
  generationOptionsOf,
  reportGenerated,
  targetOption,
  type WrapperOptions,
} from '../wrappers';

interface ExtractOptions extends WrapperOptions {
  readonly all?: boolean;
  readonly only?: readonly string[];
  readonly compare?: string;
  readonly useSearches?: boolean;
}

export function addExtract(program: Command): void {
  program
    .command('extract')
    .description('mark values (by default the suggested ones), then write the wrappers')
    .argument('<path...>', 'macro files, or folders to search')
    .addOption(new Option('--all', 'mark every value that "params" lists').conflicts('only'))
    .addOption(
      new Option('--only <names>', 'mark these values, as in --only model,bodies').argParser(addNames),
    )
    .addOption(
      new Option(
        '--compare <other>',
        'mark the values that differ in another recording of the same job',
      ).conflicts(['all', 'only']),
    )
    .addOption(
      new Option(
        '--use-searches',
        'first replace the ids that a search found by a group that the search makes',
      ).conflicts('compare'),
    )
    .addOption(targetOption())
    .addOption(forceOption())
    .addOption(encodingOption())
    .action((paths: string[], options: ExtractOptions) =>
      forEachFile(paths, isMacroFileName, (path) => extract(path, options)),
    );
}

/** In two stages, so that the analysis of a large file is freed before that of the marked file is made. */
async function extract(path: string, options: ExtractOptions): Promise<void> {
  const { all, only, compare, useSearches } = options;
  const { source, edits } = await openMacroFile(path).then(async (own) => {
    await followDefaults(own, generationOptionsOf(options));
    const choice = only ? { names: only } : all ? 'all' : 'suggested';
    const searches = planSearches(own);
    if (useSearches) {
      const edits = await chooseMarksAfter(searches, own, choice);
      printSearches(own, searches);
      return { source: own.source, edits };
    }
    const { edits, compared } = await chooseMarks(own, choice, compare);
    if (compared && compare !== undefined) printComparison(own, compare, compared);
    else if (searches.edits.length > 0)
      print(
        `${path} keeps ids that a search seems to have found, and they hold for one part only. Pass --use-searches to use a group in their place.`,
      );
    return { source: own.source, edits };
  });
  await reportGenerated(await saveEdits(source, edits, generationOptionsOf(options)));
}

function printSearches(
  { path, source }: SavedMacroFile,
  { edits, changes, cautions }: PlannedSearches,
): void {
  if (edits.length > 0)
    process.stdout.write(diffOf({ path, before: source.text, edits, expected: source.bytes }));
  else print(`${path} has no ids that the group of a search can replace.`);
  for (const sentence of [...changes, ...cautions]) print(sentence);
}

function printComparison({ path, file }: OpenedMacroFile, otherPath: string, compared: ValueList): void {
  const shown = (text: string | undefined): string => text?.trim().replace(/\s/g, ' ') || '(blank)';
  const rows = compared.rows.flatMap(({ macro, name, recorded, other }) =>
    other === undefined
      ? []
      : [[file.macros.length > 1 ? `${macro}: ${name}` : name, shown(recorded), shown(other)]],
  );
  print(
    rows.length > 0
      ? table([['', basename(path), basename(otherPath)], ...rows])
      : `No value of ${path} differs in ${otherPath}.`,
  );
  compared.remarks.forEach(print);
}

function addNames(names: string, earlier: readonly string[] | undefined): string[] {
  const added = names.split(/[\s,]+/).filter(Boolean);
  if (added.length === 0) throw new InvalidArgumentError('Name at least one value.');
  return [...(earlier ?? []), ...added];
}
