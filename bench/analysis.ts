import sax from 'sax';
import { analyze } from '../server/src/macro/analyze';
import { listingOf } from '../server/src/macro/listing';
import { macroOfBytes, MEGABYTE } from './inputs';
import { inTurns, median, millisecondsOf, ratioAtMost, type Result } from './result';

export async function analysis(): Promise<Result[]> {
  // As read from a file, and not the rope that joining strings leaves.
  const text = Buffer.from(macroOfBytes(5 * MEGABYTE)).toString();
  const works = [
    (): unknown => sax.parser(true).write(text).close(),
    (): unknown => analyze(text),
    (): unknown => analyze(text).macros.map(listingOf),
  ];
  const [bare = NaN, diagnosed = NaN, named = NaN] = (
    await inTurns(
      9,
      works.map((work) => () => millisecondsOf(work)),
    )
  ).map(median);
  return [
    ratioAtMost('Analysis of a 5 MB macro, beside a bare sax pass', 3, diagnosed, bare, 'ms'),
    ratioAtMost('The same, with a name, a type and a suggestion for every value', 3, named, bare, 'ms'),
  ];
}
