/** The one way in which a script that SimLab plays imports a wrapper. */
import { pythonLiteral } from './syntax';

export interface ImportOptions {
  /** The steps from the script's folder to the wrapper's. */
  readonly folder?: readonly string[];
  /** What the script calls these modules, where their own names are taken. */
  readonly aliases?: { readonly os: string; readonly sys: string; readonly wrapper: string };
  /** Which of `os` and `sys` the script has imported already. */
  readonly imported?: readonly string[];
}

/**
 * The wrapper is imported afresh, not reloaded. Two folders may each hold a wrapper of this name, and a reload
 * would turn the functions that one script already holds into those of the other.
 */
export function importLines(module: string, options: ImportOptions = {}): string[] {
  const { os, sys, wrapper } = options.aliases ?? { os: 'os', sys: 'sys', wrapper: module };
  const standard = Object.entries({ os, sys }).filter(([name]) => !options.imported?.includes(name));
  return [
    ...standard.map(([name, alias]) => importLine(name, alias)),
    '',
    "# SimLab does not search the script's folder, and keeps old modules between plays.",
    searchLine(os, sys, options.folder ?? []),
    `${sys}.modules.pop(${pythonLiteral(module)}, None)`,
    importLine(module, wrapper),
    `${sys}.path.pop(0)`,
  ];
}

/** The line that puts the wrapper's folder on the path. `os` and `sys` are what the script calls those modules. */
export function searchLine(os: string, sys: string, folder: readonly string[]): string {
  const here = `${os}.path.dirname(${os}.path.abspath(__file__))`;
  const there = `${os}.path.normpath(${os}.path.join(${[here, ...folder.map(pythonLiteral)].join(', ')}))`;
  return `${sys}.path.insert(0, ${folder.length > 0 ? there : here})`;
}

function importLine(module: string, alias: string): string {
  return module === alias ? `import ${module}` : `import ${module} as ${alias}`;
}
