import type { Command } from 'commander';
import { fileErrorsIn, readSource, spelledAsOnDisk } from '../../facade/files';
import {
  macroOf,
  NEEDS_CONVERT,
  parseScript,
  readRecording,
  requireScriptName,
  scriptStem,
  writeImported,
} from '../../facade/scripts';
import { attempt, print, printProblem } from '../report';

export function addImport(program: Command): void {
  program
    .command('import')
    .description('write SCRIPT.simlab.xml: a recording as one macro')
    .argument('<script>', 'a Python script that SimLab recorded')
    .action((path: string) => attempt(async () => importScript(await spelledAsOnDisk(path))));
}

async function importScript(path: string): Promise<void> {
  requireScriptName(path);
  const source = await readSource(path);
  const place = fileErrorsIn(source);
  const recording = readRecording(await parseScript(source.text));
  if (!recording.ok) {
    const { code, message } = recording.problem;
    const advice = code === NEEDS_CONVERT ? ' Run "simlab-macros convert" on it instead.' : '';
    throw place({ ...recording.problem, message: message + advice });
  }
  const written = await writeImported(path, macroOf(recording.steps, scriptStem(path)));
  for (const note of recording.notes) printProblem(place(note), 'note');
  print(`wrote ${written}`);
}
