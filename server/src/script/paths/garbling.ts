/** Tells a Windows path whose backslashes Python garbles from text whose escapes are meant. */
import { HOLE } from '../pieces';
import { characterOf, type Backslash, type Reading, type PathCandidate } from './candidates';

/** What the script around a candidate tells of it. */
export interface PathClues {
  /** Whether it can get to SimLab, `open` or the like. Other text is most often a message, so it needs more proof. */
  readonly mayBeOpened: boolean;
  /** Whether its element, attribute or variable is called `FileName`, `out_dir` or the like. */
  readonly hasPathName: boolean;
}

/** `D:\`, `.\` or `..\`. */
const ROOT = /^(?:[A-Za-z]:|\.{1,2})[\\/]/;
const DRIVE_INSIDE = /[^\p{L}\d][A-Za-z]:[\\/]/u;
/** Creo adds a version, as in `plate.prt.3`. */
const EXTENSION = /[^\s.]\.[A-Za-z]\w{0,9}(?:\.\d+)?$/;
/** What a regular expression or a colour code has, and a path has not. */
const NOT_IN_PATHS = /[|^[\]?]|[*+]\\|\\[dswDSW](?:[+*{\\]|$)/;
/** A regular expression would have `\.stp`, so `nut[2].stp` is a file. */
const PLAIN_EXTENSION = /^[^|^]*[^\\.]\.[A-Za-z]\w{1,5}$/;
/** `X:\tfixed` is more likely about an axis than about a drive. */
const USUAL_DRIVE = /^[C-W]:\\/;
/** `Done.\nSee log.txt` or `a.stp\nb.stp`. */
const ENDS_SENTENCE_OR_ITEM = /(?:[.,:;!]|\.[A-Za-z]\w{1,4})\\[nrt]/;
/** `Saved to\nout.slb`. */
const STARTS_WITH_WORDS = /^[^\\/]*\s/;
/** `f"{title}\n{name}.stp"`. */
const BREAK_BEFORE_VALUE = new RegExp(`\\\\[nrt][\\s${HOLE}{%]`);
/** `folder + "\results"`. A `\n` there is as likely to start a second line. */
const SUBFOLDER_OF_SPLICE = new RegExp(`^${HOLE}\\\\[rt][\\w\\\\/.${HOLE}-]+$`);

/** The first backslash that spoils the candidate, if it is a path. `source` is the script's text. */
export function garbledBackslashIn(
  candidate: PathCandidate,
  source: string,
  clues: PathClues,
): Backslash | undefined {
  const { spelling, backslashes } = candidate;
  if (NOT_IN_PATHS.test(spelling) && !/^[A-Za-z]:/.test(spelling) && !PLAIN_EXTENSION.test(spelling))
    return undefined;
  // In `\\server\share` Python reads the first two backslashes as one.
  const isShare = /^\\\\[^\\/\s]+(?:\/|\\(?!\\))./.test(source.slice(candidate.start, candidate.end));
  const startsWithSplice = spelling.startsWith(HOLE);
  if (isShare && !startsWithSplice && (clues.mayBeOpened || clues.hasPathName || EXTENSION.test(spelling)))
    return backslashes[0];

  const culprit = backslashes.find((each) => canGarble(each, candidate, source));
  return culprit && isPath(candidate, source, clues) ? culprit : undefined;
}

/** `Geh\xe4use.stp` is a way to write "Gehäuse.stp", whereas `D:\x64` and `D:\cad\x64` hold a folder's name. */
function canGarble({ start, end, reading }: Backslash, candidate: PathCandidate, source: string): boolean {
  if (reading === 'quote') return has(candidate, 'kept') && ROOT.test(candidate.spelling);
  if (reading !== 'numbered') return reading === 'space' || reading === 'control';
  if (/^(?:[A-Za-z]:|\.{1,2})$/.test(source.slice(candidate.start, start))) return true;
  const letter = source.charAt(start + 1);
  const character = characterOf(source.slice(start, end));
  if (letter === 'x' && /[a-z\d]/i.test(character)) return true;
  if (/\d/.test(letter) && (ROOT.test(candidate.spelling) || !/[ß-ÿ]/.test(character))) return true;
  return !/u/i.test(letter) && has(candidate, 'kept');
}

function isPath(candidate: PathCandidate, source: string, { mayBeOpened, hasPathName }: PathClues): boolean {
  const { spelling, backslashes } = candidate;
  const hasExtension = EXTENSION.test(spelling);
  // Nobody writes `\d` or `\b` on purpose outside a regular expression, so `\data` is a folder.
  const hasFolder = backslashes.some(
    ({ start, reading }) =>
      (reading === 'kept' || reading === 'control') &&
      /^[\p{L}\d_]{2}/u.test(source.slice(start + 1, start + 3)),
  );
  // `\temp` may be a folder, but `\t5`, `\nNext` and `\t` before a value are a tab and a line end.
  const runsIntoWord = backslashes.some(
    ({ end, reading }) => reading !== 'doubled' && /[\p{Ll}_]/u.test(source.charAt(end)),
  );
  if (!mayBeOpened) {
    const isLikelyFolder =
      runsIntoWord && (hasPathName || (USUAL_DRIVE.test(spelling) && !/\s/.test(spelling)));
    return /^[A-Za-z]:[\\/]\S/.test(spelling) && (hasExtension || hasFolder || isLikelyFolder);
  }
  if (hasFolder) return true;
  if (ROOT.test(spelling)) return hasExtension || runsIntoWord || hasPathName || !has(candidate, 'space');
  if (DRIVE_INSIDE.test(spelling)) return hasExtension;
  if (ENDS_SENTENCE_OR_ITEM.test(spelling) || (STARTS_WITH_WORDS.test(spelling) && !hasPathName))
    return false;
  if (hasExtension) return !BREAK_BEFORE_VALUE.test(spelling);
  return (hasPathName || SUBFOLDER_OF_SPLICE.test(spelling)) && runsIntoWord && !/\s/.test(spelling);
}

function has({ backslashes }: PathCandidate, wanted: Reading): boolean {
  return backslashes.some(({ reading }) => reading === wanted);
}
