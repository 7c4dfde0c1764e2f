/** Prints the figures of README.md in this folder. Arguments pick benchmarks by name. */
import { execFileSync } from 'node:child_process';
import os from 'node:os';
import { format } from 'prettier';
import { runTool } from '../tooling/support/main';
import { PYTHON } from '../tooling/support/programs';
import { analysis } from './analysis';
import { batch } from './batch';
import { generatedCall } from './generated-call';
import { heap, limits } from './limits';
import { scaling } from './scaling';
import { studyPlay, studyReport, studyResults } from './study';
import { besideHtmlServer } from './servers';
import { typing } from './typing';

const BENCHMARKS = {
  analysis,
  heap,
  scaling,
  besideHtmlServer,
  typing,
  generatedCall,
  batch,
  studyPlay,
  studyResults,
  studyReport,
  limits,
};

runTool(async () => {
  const wanted = process.argv.slice(2);
  const chosen = Object.entries(BENCHMARKS).filter(([name]) => wanted.length === 0 || wanted.includes(name));
  if (chosen.length < wanted.length)
    throw new Error(`The benchmarks are ${Object.keys(BENCHMARKS).join(', ')}.`);

  const machine = `${os.cpus()[0]?.model ?? 'unknown processor'}, ${os.availableParallelism()} cores, ${Math.round(os.totalmem() / 2 ** 30)} GB`;
  const python = execFileSync(PYTHON, ['--version']).toString().trim();
  const rows: string[] = [];
  for (const [name, run] of chosen) {
    console.error(`Measuring ${name}…`);
    for (const { what, measured, target, isMet } of await run())
      rows.push(`| ${what} | ${measured} | ${target} | ${isMet ? 'met' : '**missed**'} |`);
  }
  const report = [
    `Measured on: ${machine}, ${os.type()}, Node.js ${process.version}, ${python}.`,
    '',
    '| What | Measured | Target | |',
    '| --- | --- | --- | --- |',
    ...rows,
  ];
  console.log(await format(report.join('\n'), { parser: 'markdown' }));
});
