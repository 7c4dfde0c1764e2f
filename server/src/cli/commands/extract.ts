import { InvalidArgumentError, Option, type Command } from 'commander';
import { applyEdits } from '../../base/text';
import { editedBytes, FileError } from '../../facade/files';
import { analyze, editsFor, unknownNamesIn } from '../../facade/macros';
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
        const choice = options.only ? { names: options.only } : options.all ? 'all' : 'suggested';
        const complaint = unknownNamesIn(file, choice);
        if (complaint)
          throw new FileError(source.path, `${complaint} "simlab-macros params" lists the names.`);

        const edits = editsFor(file, choice);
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
