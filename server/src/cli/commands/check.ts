import type { Command } from 'commander';
import { isMacroFileName, isPythonName, isScriptName } from '../../base/file-names';
import type { Problem } from '../../base/problems';
import { uriOf } from '../../base/uris';
import { MacroDocument, problemsOf } from '../../facade/editor';
import type { Source } from '../../facade/files';
import { diagnose, readScriptFile } from '../../facade/scripts';
import { forEachFile, readMacroSource } from '../inputs';
import { fail, reportProblems } from '../report';

export function addCheck(program: Command): void {
  program
    .command('check')
    .description('print the errors, warnings and notes of macro files, and of the commands in Python scripts')
    .argument('<path...>', 'files, or folders to search')
    .action((paths: string[]) =>
      forEachFile(
        paths,
        (name) => isMacroFileName(name) || isScriptName(name),
        (path) => (isPythonName(path) ? checkScript(path) : checkMacroFile(path)),
      ),
    );
}

async function checkScript(path: string): Promise<void> {
  const file = await readScriptFile(path);
  if (file) report(file.source, diagnose(file.script));
}

async function checkMacroFile(path: string): Promise<void> {
  const source = await readMacroSource(path);
  report(source, problemsOf(new MacroDocument(uriOf(path), source.text)));
}

function report(source: Source, problems: readonly Problem[]): void {
  reportProblems(source, problems);
  if (problems.some(({ severity }) => severity !== 'note')) fail();
}
