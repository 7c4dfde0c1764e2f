/** Prints the figures of docs/limits.md. Arguments pick benchmarks by name. */
import { execFileSync } from 'node:child_process';
import os from 'node:os';
import { runTool } from '../tooling/support/main';
import { PYTHON } from '../tooling/support/programs';
import { analysis } from './analysis';
import { batch } from './batch';
import { generatedCall } from './generated-call';
import { limits } from './limits';
import { scaling } from './scaling';
import { besideHtmlServer, typing } from './servers';

const BENCHMARKS = { analysis, scaling, besideHtmlServer, typing, generatedCall, batch, limits };

runTool(async () => {
  const wanted = process.argv.slice(2);
  const chosen = Object.entries(BENCHMARKS).filter(([name]) => wanted.length === 0 || wanted.includes(name));
  if (chosen.length < wanted.length)
    throw new Error(`The benchmarks are ${Object.keys(BENCHMARKS).join(', ')}.`);

  const machine = `${os.cpus()[0]?.model ?? 'unknown processor'}, ${os.availableParallelism()} cores, ${Math.round(os.totalmem() / 2 ** 30)} GB`;
  console.log(
    `${machine}, ${os.type()}, Node.js ${process.version}, ${execFileSync(PYTHON, ['--version']).toString()}`,
  );
  console.log('| What | Measured | Target | |\n| --- | --- | --- | --- |');
  for (const [, run] of chosen) {
    for (const { what, measured, target, isMet } of await run()) {
      console.log(`| ${what} | ${measured} | ${target} | ${isMet ? 'met' : '**missed**'} |`);
    }
  }
});
