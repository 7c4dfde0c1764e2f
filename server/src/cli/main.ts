import { Command, CommanderError } from 'commander';
import { description, version } from '../../../package.json';
import { errorCode } from '../disk/file-error';
import { addCheck } from './commands/check';
import { addDesign } from './commands/design';
import { addDoctor } from './commands/doctor';
import { addExtract } from './commands/extract';
import { addGenerate } from './commands/generate';
import { addLsp } from './commands/lsp';
import { addParams } from './commands/params';
import { addRender } from './commands/render';
import { addReport } from './commands/report';
import { addResults } from './commands/results';
import { addRun } from './commands/run';
import { addUpdate } from './commands/update';
import { EXIT_WRONG_USAGE } from './report';
import { addScriptCommands } from './scripts';

const program = new Command('simlab-macros')
  .description(description)
  .version(version)
  .showHelpAfterError('Run with --help for usage.')
  .exitOverride();
for (const add of [
  addParams,
  addExtract,
  addUpdate,
  addGenerate,
  addRender,
  addDesign,
  addRun,
  addResults,
  addDoctor,
  addReport,
  addCheck,
  addScriptCommands,
  addLsp,
])
  add(program);

// A reader such as `head` may close the pipe early. That is no failure, and files must still be written.
process.stdout.on('error', (thrown) => {
  if (errorCode(thrown) !== 'EPIPE') throw thrown;
});

program.parseAsync().catch((thrown: unknown) => {
  if (!(thrown instanceof CommanderError)) throw thrown;
  process.exitCode = thrown.exitCode === 0 ? 0 : EXIT_WRONG_USAGE;
});
