import type { Command } from 'commander';
import { addConvert } from './convert';
import { addImport } from './import';

export function addScriptCommands(program: Command): void {
  addImport(program);
  addConvert(program);
}
