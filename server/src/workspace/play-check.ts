/** What a script would send if it were played now, and whether that is what its macros say. */
import { basename, dirname, join } from 'node:path';
import { isMacroFileName } from '../base/file-names';
import { modulesImportedBy } from '../convert/surroundings';
import { FileError } from '../disk/file-error';
import { fileNamesIn } from '../disk/names';
import { readSource } from '../disk/source';
import { TARGET_NAMES, TARGETS, wrapperName, type TargetName } from '../emit/generate';
import { readHeader, type Header } from '../emit/header';
import type { EncodingOf } from './batch';
import { checkFile } from './check';
import { planWrappers, renewBatchScript } from './generation';
import { openMacroFile } from './macro-file';
import { parseScript } from './scripts/parser';
import { defaultTablePath } from './table/read';
import { isWrapperName } from './wrappers';

/** As `PlayCheck` of the protocol, with paths. */
export interface ScriptCheck {
  readonly sources: string[];
  readonly sendsNothing: boolean;
  readonly errors: FileError[];
  readonly outdated: FileError[];
}

interface Generated {
  readonly path: string;
  readonly header: Header;
  readonly target: TargetName;
}

/** A batch script is renewed first, since its table may have been saved by Excel. */
export async function checkPlay(scriptPath: string, encodingOf?: EncodingOf): Promise<ScriptCheck> {
  const tableMistakes = await renewedBatchMistakes(scriptPath, encodingOf);
  const sources: string[] = [];
  const outdated = new Map<string, FileError>();
  let sendsNothing = false;
  for (const [path, text] of await withImported(scriptPath)) {
    const header = readHeader(text);
    const target = TARGET_NAMES.find((name) => TARGETS[name].filePattern.test(basename(path)));
    if (!header || !target) {
      sources.push(path);
      continue;
    }
    sendsNothing ||= path === scriptPath && header.isIntact && target !== 'python-batch';
    const macroPath = await macroOf({ path, target });
    if (macroPath)
      sources.push(macroPath, ...(target === 'python-batch' ? [await defaultTablePath(macroPath)] : []));
    const reason = await whyOutdated({ path, header, target }, macroPath, encodingOf);
    // A batch script and its wrapper are outdated for one reason.
    if (reason) outdated.set(macroPath ?? header.source, reason);
  }
  const errors = [...tableMistakes, ...(await errorsOf(scriptPath))];
  return { sources, sendsNothing, errors, outdated: [...outdated.values()] };
}

async function renewedBatchMistakes(
  path: string,
  encodingOf: EncodingOf | undefined,
): Promise<readonly FileError[]> {
  const macroPath = await macroOf({ path, target: 'python-batch' });
  return macroPath === undefined ? [] : renewBatchScript(macroPath, encodingOf);
}

/** A script that cannot be decoded or parsed has that as its one error. */
function errorsOf(path: string): Promise<FileError[]> {
  return checkFile(path).then(
    (findings) => findings.filter(({ severity }) => severity === 'error').map(({ error }) => error),
    (thrown: unknown) => [asFileError(thrown)],
  );
}

/** The texts of the script, and of the modules that it imports, directly or not, from its folder and the packages there. */
async function withImported(scriptPath: string): Promise<Map<string, string>> {
  const texts = new Map<string, string>();
  const paths = new Set([scriptPath]);
  for (const path of paths) {
    const source = await readSource(path).catch(() => undefined);
    if (!source) continue;
    texts.set(path, source.text);
    const modules = [...modulesImportedBy(await parseScript(source.text))];
    const folders = new Set([dirname(path), dirname(scriptPath)]);
    for (const folder of folders) {
      const names = await fileNamesIn(folder).catch((): string[] => []);
      for (const name of names.filter(
        (each) => each === '__init__.py' || modules.includes(each.replace(/\.py$/, '')),
      ))
        (name.endsWith('.py') ? paths : folders).add(join(folder, name));
    }
    for (const name of modules.map((module) => `${module}.py`).filter(isWrapperName)) {
      const isFound = [...paths].some((found) => basename(found) === name);
      const above = isFound ? undefined : await findAbove(dirname(path), name);
      if (above) paths.add(above);
    }
  }
  return texts;
}

/** Scripts in several folders share a library, whose wrapper lies in a folder above them. */
async function findAbove(folder: string, name: string): Promise<string | undefined> {
  const parent = dirname(folder);
  if (parent === folder) return undefined;
  const names = await fileNamesIn(parent).catch((): string[] => []);
  return names.includes(name) ? join(parent, name) : findAbove(parent, name);
}

async function macroOf({ path, target }: Pick<Generated, 'path' | 'target'>): Promise<string | undefined> {
  const generates = (name: string): boolean =>
    isMacroFileName(name) && wrapperName(name, target).toLowerCase() === basename(path).toLowerCase();
  const name = (await fileNamesIn(dirname(path))).find(generates);
  return name && join(dirname(path), name);
}

async function whyOutdated(
  { path, header, target }: Generated,
  macroPath: string | undefined,
  encodingOf: EncodingOf | undefined,
): Promise<FileError | undefined> {
  const name = basename(path);
  if (macroPath === undefined) {
    const macro = header.source ? `Its macro, ${header.source},` : 'Its macro';
    return new FileError(
      path,
      `${macro} has been renamed, moved or deleted, so no change to the macro reaches this file.`,
    );
  }
  try {
    const planned = await planWrappers(await openMacroFile(macroPath), [target], encodingOf);
    const wanted = planned.find((wrapper) => wrapper.target === target && !wrapper.isStarter);
    // Comparing checksums also tells whether a file with hand edits was generated from today's macro.
    if (header.checksum === readHeader(String(wanted?.content))?.checksum) return undefined;
    const state = header.isIntact ? 'is out of date' : 'was edited by hand, and no longer follows this macro';
    return new FileError(macroPath, `${name} ${state}. Run "SimLab: Generate Wrappers".`);
  } catch (thrown) {
    const { path: place, message, line, column } = asFileError(thrown);
    return new FileError(
      place,
      `${message} Until that is mended, ${name} sends the macro as it was before.`,
      line,
      column,
    );
  }
}

function asFileError(thrown: unknown): FileError {
  if (thrown instanceof FileError) return thrown;
  throw thrown;
}
