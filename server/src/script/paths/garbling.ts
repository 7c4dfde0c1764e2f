/** Tells a Windows path whose backslashes Python garbles from text whose escapes are meant. */
import { HOLE } from '../pieces';
import type { Backslash, Reading, Stretch } from './stretches';

/** What is known of a stretch from outside it. */
export interface Setting {
  /** Whether its text can get to SimLab. Any other text is most often a message, so it needs more proof. */
  readonly reachesSimLab: boolean;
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

/** The first backslash that spoils the stretch, if it is a path. `source` is the script's text. */
export function garbledBackslashIn(
  stretch: Stretch,
  source: string,
  setting: Setting,
): Backslash | undefined {
  const { spelling, backslashes } = stretch;
  if (NOT_IN_PATHS.test(spelling) && !/^[A-Za-z]:/.test(spelling)) return undefined;
  const [first, second] = backslashes;
  // In `\\server\share` Python reads the first two backslashes as one.
  const isShare =
    first?.reading === 'doubled' && first.start === stretch.start && /^\/[^\\/]+\\/.test(spelling);
  if (isShare && second && (setting.reachesSimLab || EXTENSION.test(spelling))) return first;

  const culprit = backslashes.find((each) => canGarble(each, stretch, source));
  return culprit && isPath(stretch, source, setting) ? culprit : undefined;
}

/** `Geh\xe4use.stp` is a way to write "Gehäuse.stp", whereas `D:\x64` and `D:\cad\x64` hold a folder's name. */
function canGarble({ start, reading }: Backslash, stretch: Stretch, source: string): boolean {
  if (reading !== 'numbered') return reading === 'space' || reading === 'control';
  if (/^(?:[A-Za-z]:|\.{1,2})$/.test(source.slice(stretch.start, start))) return true;
  const letter = source.charAt(start + 1);
  if (/\d/.test(letter) && ROOT.test(stretch.spelling)) return true;
  return !/u/i.test(letter) && has(stretch, 'kept');
}

function isPath(stretch: Stretch, source: string, { reachesSimLab, hasPathName }: Setting): boolean {
  const { spelling, backslashes } = stretch;
  const hasExtension = EXTENSION.test(spelling);
  // Nobody writes `\d` or `\b` on purpose outside a regular expression, so `\data` is a folder.
  const hasFolder = backslashes.some(
    ({ start, reading }) =>
      (reading === 'kept' || reading === 'control') &&
      /^[\p{L}\d_]{2}/u.test(source.slice(start + 1, start + 3)),
  );
  if (!reachesSimLab) return /^[A-Za-z]:[\\/]\S/.test(spelling) && (hasExtension || hasFolder);

  // `\temp` may be a folder, but `\t5`, `\nNext` and `\t` before a value are a tab and a line end.
  const runsIntoWord = backslashes.some(
    ({ end, reading }) => reading !== 'doubled' && /[\p{Ll}_]/u.test(source.charAt(end)),
  );
  if (hasFolder) return true;
  if (ROOT.test(spelling)) return hasExtension || runsIntoWord || hasPathName || !has(stretch, 'space');
  if (DRIVE_INSIDE.test(spelling)) return hasExtension;
  if (isProseOrList(spelling)) return false;
  return hasExtension
    ? !new RegExp(`\\\\[nrt](?:[\\s${HOLE}{%])`).test(spelling)
    : hasPathName && runsIntoWord && !/\s/.test(spelling);
}

/** Such as `Saved to\nout.slb`, `Done.\nSee log.txt` or `a.stp\nb.stp`. */
function isProseOrList(spelling: string): boolean {
  return /^[^\\/]*\s|(?:[.,:;!]|\.[A-Za-z]\w{1,4})\\[nrt]/.test(spelling);
}

function has({ backslashes }: Stretch, wanted: Reading): boolean {
  return backslashes.some(({ reading }) => reading === wanted);
}
