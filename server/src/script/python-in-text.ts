/** Finds Python that has ended up inside a command's text, as after a forgotten `f` or a quote of the wrong kind. */
import { problemAt, type Problem } from '../base/problems';
import { blankOpaque } from '../xml/characters';
import { joinedText, sourceSpanOf, type Piece } from './pieces';
import type { Variables } from './python/variables';

/** `{size}` and `{size:.2f}`, or `'+size+'` and `"+str(size)+"`. A placeholder such as `{{size}}` is the user's own. */
const UNFILLED =
  /(?<!\{)\{([A-Za-z_]\w*)(?::[\w.]*)?\}(?!\})|(['"]) *\+ *(?:str\()?([A-Za-z_]\w*)\)? *\+ *\2/g;

/** For a command that goes straight to SimLab. Only the name of one of the script's own variables counts. */
export function pythonInTextOf(pieces: readonly Piece[], variables: Variables): Problem[] {
  return [...blankOpaque(joinedText(pieces)).matchAll(UNFILLED)].flatMap((match) => {
    const { 0: text, 1: braced, 3: added = '', index: start } = match;
    const name = braced ?? added;
    if (variables.bindingsNamed(name).length === 0) return [];
    const cure = braced
      ? 'Put an f before the string, and use one brace on each side.'
      : 'End the string before the + with the same quotes that began it.';
    const message = `SimLab gets ${text} as it stands, and not the value of ${name}. ${cure}`;
    return problemAt(sourceSpanOf(pieces, { start, end: start + text.length }), 'python-in-text', message);
  });
}
