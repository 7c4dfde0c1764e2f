import { createRequire } from 'node:module';
import path from 'node:path';
import { build } from 'esbuild';
import sax from 'sax';
import { withScratchFolder } from '../tooling/support/scratch';
import { meshesOfBytes, MEGABYTE, studiesOfBytes } from './inputs';
import { inTurns, median, millisecondsOf, ratioAtMost, type Result } from './result';
import type * as Subjects from './subjects';

const BYTES = 5 * MEGABYTE;

export async function analysis(): Promise<Result[]> {
  const subjects = await bundledSubjects();
  return [
    ...(await besideSax(subjects, '5 MB of meshing commands', meshesOfBytes(BYTES))),
    ...(await besideSax(subjects, '5 MB of whole studies', studiesOfBytes(BYTES))),
  ];
}

async function besideSax(
  { analyze, listingOf }: typeof Subjects,
  what: string,
  input: string,
): Promise<Result[]> {
  // One flat string, as from a file. Joining strings leaves a tree of pieces.
  const text = Buffer.from(input).toString();
  const works = [
    (): unknown => sax.parser(true).write(text).close(),
    (): unknown => analyze(text),
    (): unknown => analyze(text).macros.map(listingOf),
  ];
  const samples = await inTurns(
    9,
    works.map((work) => () => millisecondsOf(work)),
  );
  const [bare = NaN, analysed = NaN, proposed = NaN] = samples.map(median);
  return [
    ratioAtMost(`Analysis for each edit, ${what}, beside a bare sax pass`, 2, analysed, bare, 'ms'),
    ratioAtMost('The same, with a proposal and links for every value', 3.5, proposed, bare, 'ms'),
  ];
}

/** The bundle has its own copy of sax, so the bare pass is not slowed by what V8 learns from our use of it. */
function bundledSubjects(): Promise<typeof Subjects> {
  return withScratchFolder(async (folder) => {
    const outfile = path.join(folder, 'subjects.cjs');
    await build({
      entryPoints: [path.join(__dirname, 'subjects.ts')],
      outfile,
      bundle: true,
      platform: 'node',
    });
    return createRequire(__filename)(outfile) as typeof Subjects;
  });
}
