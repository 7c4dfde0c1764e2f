import type * as vscode from 'vscode';
import type { Server } from '../server';

export function activateForm(_server: Server, _context: vscode.ExtensionContext): vscode.Disposable[] {
  return [];
}
