import { Option, type Command } from 'commander';

export function addLsp(program: Command): void {
  program
    .command('lsp')
    .description('run the language server, for editors other than VS Code')
    .requiredOption('--stdio', 'speak the protocol on standard input and output')
    // Clients add it, and the protocol library reads it from the arguments itself.
    .addOption(new Option('--clientProcessId <pid>').hideHelp())
    .action(async () => {
      await import('../../lsp/main.js');
    });
}
