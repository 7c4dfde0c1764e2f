import type { Command } from 'commander';

export function addScriptCommands(_program: Command): void {
  // Filled in with the import and convert commands.
}
