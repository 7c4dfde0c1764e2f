import * as vscode from 'vscode';
import type { ValueRow } from '../../../server/src/protocol/values';

type Item = vscode.QuickPickItem & { readonly row?: ValueRow };

/** The rows that the user leaves ticked, or undefined on Escape. */
export async function pickValues(rows: readonly ValueRow[]): Promise<ValueRow[] | undefined> {
  if (rows.length === 0) return [];
  const items = rows.flatMap((row, index): Item[] => {
    const isNewGroup = row.group !== rows[index - 1]?.group;
    return [
      ...(isNewGroup ? [{ label: row.group, kind: vscode.QuickPickItemKind.Separator }] : []),
      itemOf(row),
    ];
  });
  const picked = await vscode.window.showQuickPick(items, {
    title: 'Extract Parameters',
    placeHolder: 'Tick the values that vary, then press Enter. Type to filter.',
    canPickMany: true,
    matchOnDescription: true,
    ignoreFocusOut: true,
  });
  return picked?.flatMap(({ row }) => row ?? []);
}

function itemOf(row: ValueRow): Item {
  const recorded = row.recorded === undefined ? '(required)' : row.recorded.trim() || '(blank)';
  const parts = [row.type, recorded, row.reach];
  // In a list, $(name) is an icon unless it is escaped.
  return {
    row,
    label: row.name,
    description: parts
      .filter(Boolean)
      .join('  ·  ')
      .replace(/\$\([\w~-]+\)/g, '\\$&'),
    picked: row.isTicked,
  };
}
