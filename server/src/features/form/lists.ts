/** A list as it is typed or pasted from a spreadsheet's column, as an argument. */
export function listFrom(type: 'names' | 'ids', entry: string): string | string[] {
  const lines = entry.split(/[\r\n]+/).filter((line) => line.trim() !== '');
  if (lines.length <= 1) return lines[0] ?? '';
  return type === 'names' ? lines : lines.map((line) => line.replace(/,\s*$/, '')).join(',');
}
