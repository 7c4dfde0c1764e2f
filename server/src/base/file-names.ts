export function isMacroFileName(name: string): boolean {
  return /\.simlab\.xml$/i.test(name);
}

/** NAME of NAME.simlab.xml. */
export function stemOf(sourceName: string): string {
  return sourceName.replace(/(?:\.simlab)?\.xml$/i, '');
}

export function isTableName(name: string): boolean {
  return /\.(?:csv|xlsx)$/i.test(name);
}

export function isScriptName(name: string): boolean {
  return /\.py$/i.test(name);
}

/** A script, or a template of one such as `job.py.tmpl`. A template is read when named, and never searched for. */
export function isPythonName(name: string): boolean {
  return /\.py(?:\.\w+)?$/i.test(name);
}

/** "Copy as path" in Windows puts quotes around a path. */
export function withoutCopiedQuotes(path: string): string {
  return path.replace(/^"+|"+$/g, '');
}
