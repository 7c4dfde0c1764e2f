/** The self-test's findings as one text that can go into a bug report. */
import type { Assumption, SelfTest } from '../../protocol/self-test';

const LABELS: Record<Assumption['verdict'], string> = {
  holds: 'OK',
  differs: 'NOTE',
  fails: 'PROBLEM',
  unknown: 'UNKNOWN',
};
const LABEL_WIDTH = 9;

/** A path may hold spaces, so it is taken to last until its quote or its line ends. */
const PATH = /(?:\b[a-z]:[\\/]|\\\\|(?<![\w.])(?:~|\.{1,2})?\/(?=\S))[^"]*/gi;
/** Like 6200@licences, an e-mail address, a host name with its domain, or an IP address. */
const ADDRESS = /[\w.-]+@[\w.-]+|\b[a-z\d-]+(?:\.[a-z][a-z\d-]+){2,}\b|\b\d{1,3}(?:\.\d{1,3}){3}\b/gi;

/** For what the launcher has printed, which is the only text in the report that we did not write. */
export function withoutPrivateText(printed: string, privateWords: readonly string[]): string {
  const words = privateWords.filter(Boolean).map((word) => word.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&'));
  const word = new RegExp(`(?<![\\p{L}\\d])(?:${words.join('|') || '$^'})(?![\\p{L}\\d])`, 'giu');
  return printed
    .split(/\r?\n|\r/)
    .map((line) => line.replace(PATH, '<path>').replace(ADDRESS, '<address>').replace(word, '<name>'))
    .join('\n');
}

export function selfTestOf(assumptions: readonly Assumption[], heading: string): SelfTest {
  const isTrustworthy = assumptions.every(({ verdict }) => verdict !== 'fails');
  const lines = assumptions.flatMap(({ verdict, finding, meaning }) => [
    LABELS[verdict].padEnd(LABEL_WIDTH) + finding,
    ' '.repeat(LABEL_WIDTH) + meaning,
  ]);
  const conclusion = isTrustworthy
    ? 'Nothing was found that speaks against a study with this SimLab.'
    : 'A study with this SimLab cannot be trusted. See the lines with PROBLEM.';
  return { isTrustworthy, assumptions, report: [heading, '', ...lines, '', conclusion].join('\n') };
}
