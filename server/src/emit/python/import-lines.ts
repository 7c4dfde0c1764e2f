import { pythonLiteral } from './syntax';

/**
 * The lines that import a generated module into a script that SimLab plays. SimLab does not put the script's
 * folder on the path, and keeps modules between plays. `folder` leads from the script's folder to the module's.
 */
export function importLines(module: string, folder: readonly string[] = []): string[] {
  const here = 'os.path.dirname(os.path.abspath(__file__))';
  const path = folder.length > 0 ? `os.path.join(${[here, ...folder.map(pythonLiteral)].join(', ')})` : here;
  return [
    'import importlib, os, sys',
    `sys.path.insert(0, ${path})`,
    `import ${module}`,
    `importlib.reload(${module})`,
  ];
}
