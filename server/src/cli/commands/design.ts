import { InvalidArgumentError, type Command } from 'commander';
import { FileError } from '../../disk/file-error';
import { writeAll } from '../../disk/write';
import type { TypedVariation } from '../../protocol/design';
import { variableParametersOf } from '../../study/design/proposals';
import { designOnDisk, openForDesign, type StudyToDesign } from '../../workspace/design';
import { encodingOption } from '../encoding-option';
import { print } from '../report';
import { attemptStudy, noteUnfollowedRename, printWarning, say, shownPath } from '../study-report';
import { wholeNumber } from './run';

interface DesignOptions {
  readonly vary: readonly TypedVariation[];
  readonly sample?: number;
  readonly seed?: number;
  readonly table?: string;
  readonly encoding?: string;
  readonly write?: boolean;
}

export function addDesign(program: Command): void {
  program
    .command('design')
    .description("add runs to a macro's table: every combination of some values, or a sample")
    .argument('<file>', 'a macro file')
    .requiredOption(
      '--vary <name=values>',
      'a list such as size=2,3,5, or a range such as size=2..8/4; can be repeated',
      addVariation,
    )
    .option('--sample <n>', 'n runs of a Latin hypercube; a range then needs no count', wholeNumber)
    .option('--seed <s>', 'another seed gives another sample (default: 1)', seedNumber)
    .option('--table <file>', 'another table than NAME.csv')
    .addOption(encodingOption())
    .option('--write', 'write the table, instead of printing it')
    .action((path: string, options: DesignOptions, command: Command) => {
      if (options.seed !== undefined && options.sample === undefined)
        command.error('error: --seed is for --sample');
      return attemptStudy(() => design(path, options));
    });
}

function addVariation(text: string, earlier: readonly TypedVariation[] = []): TypedVariation[] {
  const [name = '', ...values] = text.split('=');
  return [...earlier, [name.trim(), values.join('=')]];
}

function seedNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError('Give a whole number from 0.');
  return Number(text);
}

async function design(path: string, options: DesignOptions): Promise<void> {
  const { vary: variations, sample: size, seed = 1, table, encoding } = options;
  await noteUnfollowedRename({ path, table, encoding });
  const study = await openForDesign({ path, table, encoding });
  refuseWithoutValues(study, variations);
  const sample = size === undefined ? undefined : { size, seed };
  const { text, summary, warnings, write } = await designOnDisk(study, encoding, { variations, sample });
  if (!options.write) process.stdout.write(text);
  else if (write) {
    await writeAll([write]);
    print(`wrote ${shownPath(write.path)}`);
  }
  for (const { path: file, message, line, column } of warnings) printWarning(file, message, line, column);
  say(write && !options.write ? `${summary} To write the table, add --write.` : summary);
}

/** `--vary mesh_size` alone is answered with what the editor would propose. */
function refuseWithoutValues(
  { macro, macroPath }: StudyToDesign,
  variations: readonly TypedVariation[],
): void {
  for (const { name, hint, proposal } of variableParametersOf(macro)) {
    if (!variations.some(([varied, values]) => varied === name && values.trim() === '')) continue;
    const advice = proposal ? `${proposal.reason} Try --vary ${name}=${proposal.values}` : hint;
    throw new FileError(macroPath, `Give the values of ${name} after a "=". ${advice}`);
  }
}
