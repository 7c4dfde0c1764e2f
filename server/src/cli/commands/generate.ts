import { Option, type Command } from 'commander';
import { FileError, findFiles, isFolder } from '../../facade/files';
import { lostSourceOf, mayBeWrapperName } from '../../facade/wrappers';
import { forEachMacroFile } from '../inputs';
import { attempt, reportError } from '../report';
import {
  explainState,
  forceOption,
  planWrappers,
  targetOption,
  writeWrappers,
  type WrapperOptions,
} from '../wrappers';

export function addGenerate(program: Command): void {
  program
    .command('generate')
    .description('write the wrappers of macro files')
    .argument('<path...>', 'macro files, or folders to search')
    .addOption(targetOption())
    .addOption(new Option('--check', 'write nothing, and fail on missing, stale or orphaned wrappers'))
    .addOption(forceOption())
    .action(async (paths: string[], options: WrapperOptions & { check?: boolean }) => {
      await forEachMacroFile(paths, async ({ path }, file) => {
        const wrappers = await planWrappers(path, file, options);
        if (!wrappers) return;
        if (options.check)
          wrappers
            .filter(({ state, isStarter }) => state !== 'current' && !isStarter)
            .map(explainState)
            .forEach(reportError);
        else await writeWrappers(wrappers, options);
      });
      if (options.check) await reportOrphans(paths);
    });
}

async function reportOrphans(paths: readonly string[]): Promise<void> {
  const folders: string[] = [];
  for (const path of paths) if (await isFolder(path)) folders.push(path);
  for (const path of (await findFiles(folders, mayBeWrapperName)).files) {
    await attempt(async () => {
      const source = await lostSourceOf(path);
      if (source === undefined) return;
      throw new FileError(
        path,
        `This file is orphaned: its source ${source && `${source} `}is no longer beside it. Delete it, or restore the source.`,
      );
    });
  }
}
