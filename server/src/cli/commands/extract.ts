import { InvalidArgumentError, Option, type Command } from 'commander';
import { FileError } from '../../disk/file-error';
import { editedBytes } from '../../disk/source';
import { analyze } from '../../macro/analyze';
import { entriesOf, markOnly, unknownNames, type Entry } from '../../macro/listing';
import { applyEdits } from '../../xml/text';
import { forEachMacroFile } from '../inputs';
import { forceOption, planWrappers, targetOption, writeWrappers, type WrapperOptions } from '../wrappers';

interface ExtractOptions extends WrapperOptions {
  readonly all?: boolean;
  readonly only?: readonly string[];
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
    .addOption(targetOption())
    .addOption(forceOption())
    .action(async (paths: string[], options: ExtractOptions) => {
      await forEachMacroFile(paths, async (source, file) => {
        const complaint = unknownNames(file.macros.flatMap(entriesOf), options.only ?? []);
        if (complaint)
          throw new FileError(source.path, `${complaint} "simlab-macros params" lists the names.`);

        const edits = file.macros.flatMap((macro) => markOnly(macro, (entry) => isWanted(entry, options)));
        const marked = edits.length > 0 ? analyze(applyEdits(file.text, edits)) : file;
        const wrappers = await planWrappers(source.path, marked, options);
        const macroWrite =
          edits.length > 0 ? [{ path: source.path, content: editedBytes(source, edits) }] : [];
        if (wrappers) await writeWrappers(wrappers, options, macroWrite);
      });
    });
}

function addNames(names: string, earlier: readonly string[] | undefined): string[] {
  const added = names.split(/[\s,]+/).filter(Boolean);
  if (added.length === 0) throw new InvalidArgumentError('Name at least one value.');
  return [...(earlier ?? []), ...added];
}

/** Marks that are there always stay, because programs may pass their arguments. */
function isWanted(entry: Entry, { all, only }: ExtractOptions): boolean {
  return entry.mark !== undefined || (all ?? only?.includes(entry.name) ?? entry.isSuggested);
}
