/** Finds Windows paths that Python garbles: in `C:\temp\new.slb` it reads a tab and a line end. */
import { problemAt, type Problem } from '../base/problems';
import { joinedText, slicePieces, type Piece } from './pieces';

const PATH_VALUE = /=\s*["'](?:[A-Za-z]:|\.{1,2}|\\)[^"'<]*/g;
const CONTROL_ESCAPE = /^\\[abfnrtv0-7]/;

/** One warning for each such path. `source` is the script's text. */
export function pathEscapesIn(pieces: readonly Piece[], source: string): Problem[] {
  return [...joinedText(pieces).matchAll(PATH_VALUE)].flatMap(({ 0: value, index }) => {
    const escape = slicePieces(pieces, index, index + value.length).find(
      (piece) =>
        piece.kind === 'fixed' &&
        piece.text.length === 1 &&
        CONTROL_ESCAPE.test(source.slice(piece.start, piece.end)),
    );
    if (!escape) return [];
    const spelling = source.slice(escape.start, escape.end);
    const message = `Python reads ${spelling} as one character, so this path is garbled. Write / for each \\.`;
    return [problemAt({ start: escape.start, end: escape.end }, 'path-escape', message)];
  });
}
