import type { Command } from 'commander';
import { isMacroFileName } from '../../emit/generate';
import { analyze } from '../../macro/analyze';
import { forEachFile, readMacroSource } from '../inputs';
import { fail, reportProblems } from '../report';

export function addCheck(program: Command): void {
  program
    .command('check')
    .description('print the errors and warnings of macro files')
    .argument('<path...>', 'files, or folders to search')
    .action((paths: string[]) =>
      forEachFile(paths, isMacroFileName, async (path) => {
        const source = await readMacroSource(path);
        const { problems } = analyze(source.text);
        reportProblems(source, problems);
        if (problems.length > 0) fail();
      }),
    );
}
