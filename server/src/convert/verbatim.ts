/** Finds the values of a command that must be spelled in its macro as in the script, such as a list with a mistake. */
import type { Problem } from '../base/problems';
import type { Code } from '../base/rules';
import { encloses } from '../base/text';
import { escapeFor } from '../macro/arguments';
import { Obstacle, sourceSpanOf, type Piece } from '../script/pieces';
import type { FilledValue, FilledCommand } from './filled-values';
import type { Convertible } from './convertible';
import { isLayout } from './skeleton';

/** The command was read from `pieces`, and `problems` are the warnings that `check` gives about those. */
export function verbatimValuesOf(
  { xml, filledValues }: FilledCommand,
  pieces: readonly Piece[],
  problems: readonly Problem[],
  needsSameText: boolean,
): Pick<Convertible, 'verbatim' | 'warnings'> {
  const aroundRoot = xml.text.slice(0, xml.root.start) + xml.text.slice(xml.root.end);
  if (needsSameText && aroundRoot.trim() !== '')
    throw new Obstacle(
      sourceSpanOf(pieces, xml.root),
      'Other code sees the text around this command, which a function would not give.',
    );

  const verbatim = new Set<number>();
  const warnings: Code[] = [];
  filledValues.forEach((filled, valueIndex) => {
    const [splice] = filled.splices;
    for (const { code } of problems.filter((each) => encloses(sourceSpanOf(pieces, filled.value), each))) {
      verbatim.add(valueIndex);
      warnings.push(code);
    }

    if (!needsSameText || isSpelledAsArgument(filled)) return;
    if (splice)
      throw new Obstacle(
        splice,
        'Other code sees this command, and a function would escape this value in another way.',
      );
    verbatim.add(valueIndex);
  });
  return { verbatim, warnings };
}

/** Whether a function would write this text as it stands: `&amp;` for "&", but not `&#38;`. */
function isSpelledAsArgument({ xml, value, text }: FilledValue): boolean {
  return isLayout(value, text) || xml.text.slice(value.start, value.end) === escapeFor(value.place, text);
}
