/** Gives a study's runs their results without starting the stand-in for each, which would take minutes. */
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { standInLauncher } from './stand-in';

/** The responses of a run, from its row's cells. */
export type Responses = (given: Record<string, string>) => Record<string, number>;

/** The stand-in plays the first of the scripts that `run --prepare` printed, and each other gets a copy of its files. */
export function fillRuns(cwd: string, prepared: string, responses?: Responses): void {
  const folders = prepared
    .trim()
    .split(/\r?\n/)
    .map((script) => path.dirname(script));
  const [first = ''] = folders;
  const before = readdirSync(first);
  execFileSync(standInLauncher(cwd), ['-auto', path.join(first, 'run.py')]);
  for (const name of readdirSync(first).filter((each) => !before.includes(each))) {
    const text = readFileSync(path.join(first, name), 'utf8');
    for (const folder of folders)
      writeFileSync(
        path.join(folder, name),
        responses && text.startsWith('Response,') ? exportOf(folder, responses) : text.replace(first, folder),
      );
  }
}

function exportOf(folder: string, responses: Responses): string {
  const { given } = JSON.parse(readFileSync(path.join(folder, 'run.json'), 'utf8')) as {
    given: Record<string, string>;
  };
  const lines = Object.entries(responses(given)).map(
    ([name, value]) => `${name}, ${value.toExponential(8).replace(/e(.)(\d)$/, 'E$10$2')}\n`,
  );
  return `Response, value\n${lines.join('')}`;
}
