/** Which parameter a column's heading names, or may have been meant to name. */
import type { Column } from './columns';

/** All that finding the header needs to know of a column. A macro with errors has this much. */
export type ColumnName = Pick<Column, 'name' | 'type'>;

export function namedColumn<Named extends ColumnName>(
  heading: string,
  columns: readonly Named[],
): Named | undefined {
  const letters = lettersOf(heading);
  const [match, other] = columns.filter(({ name }) => lettersOf(name) === letters);
  return other ? columns.find(({ name }) => name === heading) : match;
}

/** mesh_size for `mesh_sise`, `# mesh_size`, `size` and `Mesh size (mm)`. Never force_fy for `force_fx`. */
export function similarColumns<Named extends ColumnName>(
  heading: string,
  columns: readonly Named[],
): Named[] {
  const bare = heading.replace(/^#+|[([].*/gs, '');
  const named = namedColumn(bare, columns);
  if (named) return [named];
  const ending = `_${wordsOf(bare).join('_')}`;
  return columns.filter(({ name }) => isMisspelt(bare, name) || name.toLowerCase().endsWith(ending));
}

/** Whether one letter is off, or two are swapped. Not in a short word: force_fx is no slip for force_fy. */
export function isMisspelt(heading: string, name: string): boolean {
  let [typed, meant] = [lettersOf(heading), lettersOf(name)];
  if (wordsOf(name).some((word) => word.length < 4 && !typed.includes(word))) return false;
  if (typed.replace(/\D/g, '') !== meant.replace(/\D/g, '')) return false;
  while (typed && typed[0] === meant[0]) [typed, meant] = [typed.slice(1), meant.slice(1)];
  while (typed && typed.at(-1) === meant.at(-1)) [typed, meant] = [typed.slice(0, -1), meant.slice(0, -1)];
  const isSwap = typed.length === 2 && meant === typed.charAt(1) + typed.charAt(0);
  return isSwap || (typed.length <= 1 && meant.length <= 1);
}

/** What `Mesh Size` and mesh_size have in common. */
function lettersOf(name: string): string {
  return wordsOf(name).join('');
}

function wordsOf(name: string): string[] {
  return name.toLowerCase().match(/[^\s_-]+/g) ?? [];
}
