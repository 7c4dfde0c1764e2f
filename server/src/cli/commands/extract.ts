import { InvalidArgumentError, Option, type Command } from 'commander';
import { basename } from 'node:path';
import { isMacroFileName } from '../../base/file-names';
import type { Edit } from '../../base/text';
import { FileError, type Source } from '../../facade/files';
import {
  compareWithRecording,
  editsFor,
  requireListable,
  unknownNamesIn,
  valueRows,
  type Comparisons,
  type MacroFile,
} from '../../facade/macros';
import { forEachFile, withMacroFile } from '../inputs';
import { print, table } from '../report';
import { forceOption, targetOption, writeMarked, type WrapperOptions } from '../wrappers';

interface ExtractOptions extends WrapperOptions {
  readonly all?: boolean;
  readonly only?: readonly string[];
  readonly compare?: string;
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
    .addOption(targetOption())
    .addOption(forceOption())
    .action((paths: string[], options: ExtractOptions) =>
      forEachFile(paths, isMacroFileName, (path) => extract(path, options)),
    );
}

/** In two stages, so that the analysis of a large file is freed before that of the marked file is made. */
async function extract(path: string, options: ExtractOptions): Promise<void> {
  const marking = await withMacroFile(path, async (source, file) => ({
    source,
    edits: await chooseMarks(source, file, options),
  }));
  if (marking) await writeMarked(marking.source, marking.edits, options);
}

async function chooseMarks(source: Source, file: MacroFile, options: ExtractOptions): Promise<Edit[]> {
  requireListable(source.path, file);
  const choice = options.only ? { names: options.only } : options.all ? 'all' : 'suggested';
  const complaint = unknownNamesIn(file, choice);
  if (complaint) throw new FileError(source.path, `${complaint} "simlab-macros params" lists the names.`);
  const comparisons =
    options.compare === undefined ? undefined : await printComparison(source.path, file, options.compare);
  return editsFor(file, choice, comparisons);
}

async function printComparison(path: string, file: MacroFile, otherPath: string): Promise<Comparisons> {
  const { comparisons, remarks } = await compareWithRecording({ path, file }, otherPath);
  const shown = (text: string | undefined): string => text?.trim().replace(/\s/g, ' ') || '(blank)';
  const rows = valueRows(file, comparisons).flatMap(({ macro, name, recorded, other }) =>
    other === undefined
      ? []
      : [[file.macros.length > 1 ? `${macro}: ${name}` : name, shown(recorded), shown(other)]],
  );
  print(
    rows.length > 0
      ? table([['', basename(path), basename(otherPath)], ...rows])
      : `No value of ${path} differs in ${otherPath}.`,
  );
  remarks.forEach(print);
  return comparisons;
}

function addNames(names: string, earlier: readonly string[] | undefined): string[] {
  const added = names.split(/[\s,]+/).filter(Boolean);
  if (added.length === 0) throw new InvalidArgumentError('Name at least one value.');
  return [...(earlier ?? []), ...added];
}
