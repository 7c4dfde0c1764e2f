import { InvalidArgumentError, Option, type Command } from 'commander';
import { basename } from 'node:path';
import { isMacroFileName } from '../../base/file-names';
import { saveEdits } from '../../workspace/generation';
import { openMacroFile, type OpenedMacroFile } from '../../workspace/macro-file';
import { chooseMarks, type ValueList } from '../../workspace/values';
import { encodingOption } from '../encoding-option';
import { forEachFile } from '../inputs';
import { print, table } from '../report';
import {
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
    .addOption(encodingOption())
    .action((paths: string[], options: ExtractOptions) =>
      forEachFile(paths, isMacroFileName, (path) => extract(path, options)),
    );
}

/** In two stages, so that the analysis of a large file is freed before that of the marked file is made. */
async function extract(path: string, options: ExtractOptions): Promise<void> {
  const { all, only, compare } = options;
  const { source, edits } = await openMacroFile(path).then(async (own) => {
    const choice = only ? { names: only } : all ? 'all' : 'suggested';
    const { edits, compared } = await chooseMarks(own, choice, compare);
    if (compared && compare !== undefined) printComparison(own, compare, compared);
    return { source: own.source, edits };
  });
  reportGenerated(await saveEdits(source, edits, generationOptionsOf(options)));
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
