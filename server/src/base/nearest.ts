import { distance } from 'fastest-levenshtein';

/** The candidate that `word` is most likely a misspelling of, if any is close. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let bestDistance = Math.max(2, Math.floor(word.length / 3)) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= bestDistance) continue;
    const edits = editsBetween(word.toLowerCase(), candidate.toLowerCase());
    if (edits < bestDistance && edits < candidate.length) [best, bestDistance] = [candidate, edits];
  }
  return best;
}

/** Two swapped letters are one slip, so "stme" is nearer to "stem" than to "name". */
function editsBetween(a: string, b: string): number {
  const edits = distance(a, b);
  const lettersOf = (text: string): string => Array.from(text).sort().join('');
  return edits === 2 && lettersOf(a) === lettersOf(b) ? 1 : edits;
}
