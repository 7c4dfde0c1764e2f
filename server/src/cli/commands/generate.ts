import { Option, type Command } from 'commander';
import { generateWrappers, planWithTable } from '../../workspace/generation';
import type { OpenedMacroFile } from '../../workspace/macro-file';
import { findOrphans } from '../../workspace/wrappers';
import { encodingOption } from '../encoding-option';
import { forEachMacroFile } from '../inputs';
import { reportError } from '../report';
import {
  explainState,
  followDefaults,
  forceOption,
  generationOptionsOf,
  reportGenerated,
  targetOption,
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
    .addOption(encodingOption())
    .action(async (paths: string[], options: WrapperOptions & { check?: boolean }) => {
      await forEachMacroFile(paths, (own) => (options.check ? check(own, options) : generate(own, options)));
      if (options.check) (await findOrphans(paths)).forEach(reportError);
    });
}

async function generate(own: OpenedMacroFile, options: WrapperOptions): Promise<void> {
  const generation = generationOptionsOf(options);
  await followDefaults(own, generation);
  await reportGenerated(await generateWrappers(own, generation));
}

async function check(own: OpenedMacroFile, options: WrapperOptions): Promise<void> {
  const { targets, encodingOf } = generationOptionsOf(options);
  const { wrappers, table } = await planWithTable(own, targets, encodingOf);
  const outdated = wrappers.filter(({ state, isStarter }) => state !== 'current' && !isStarter);
  outdated.map(explainState).forEach(reportError);
  // The cause may be that the table cannot be read, which generating would not mend.
  if (outdated.some(({ target }) => target === 'python-batch')) table?.mistakes.forEach(reportError);
}
