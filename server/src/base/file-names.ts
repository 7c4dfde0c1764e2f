export function isMacroFileName(name: string): boolean {
  return /\.simlab\.xml$/i.test(name);
}

/** NAME of NAME.simlab.xml. */
export function stemOf(sourceName: string): string {
  return sourceName.replace(/(?:\.simlab)?\.xml$/i, '');
}

export function isScriptName(name: string): boolean {
  return /\.py$/i.test(name);
}
