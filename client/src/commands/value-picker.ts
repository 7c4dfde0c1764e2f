import * as vscode from 'vscode';
import type { ValueRow } from '../../../server/src/protocol/values';
import { asPlainItem } from '../failures';

type Item = vscode.QuickPickItem & { readonly row?: ValueRow };

/** The rows that the user leaves ticked, or undefined on Escape. */
export async function pickValues(
  rows: readonly ValueRow[],
  title: string,
  advice: string,
): Promise<ValueRow[] | undefined> {
  if (rows.length === 0) return [];
  const items = rows.flatMap((row, index): Item[] => {
    const isNewGroup = row.group !== rows[index - 1]?.group;
    return [
      ...(isNewGroup ? [{ label: row.group, kind: vscode.QuickPickItemKind.Separator }] : []),
      itemOf(row),
    ];
  });
  const picked = await vscode.window.showQuickPick(items, {
    title,
    placeHolder: `${advice} Type to filter.`,
    canPickMany: true,
    matchOnDescription: true,
    ignoreFocusOut: true,
  });
  return picked?.flatMap(({ row }) => row ?? []);
}

function itemOf(row: ValueRow): Item {
  const shown = (text: string): string => text.trim() || '(blank)';
  const recorded = row.recorded === undefined ? '(required)' : shown(row.recorded);
  const values = row.other === undefined ? recorded : `${recorded}  →  ${shown(row.other)}`;
  const description = [row.type, values, row.reach].filter(Boolean).join('  ·  ');
  return { row, label: row.name, description: asPlainItem(description), picked: row.isTicked };
}
