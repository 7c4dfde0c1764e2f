/**
 * The recorder numbers each step, as in `<Name Value="MergeEdge16"/>`. Unless another step refers to it, such a name
 * tells a reader nothing, so a call leaves it to the default. A name that differs from the default is still passed.
 */
import { wordsOf } from '../macro/identifiers';
import type { Fit, PassedArgument } from './fit';

const NUMBERED_NAME = /^[A-Za-z][A-Za-z_]*\d+$/;
/** A numbered name, anywhere but in the place where a step is given it. */
const MENTION = /(?<!\w|<Name\s[^<>]{0,40}Value=\\?["'](?:\{\{\w+(?::\w+)?=)?)[A-Za-z][A-Za-z_]*\d+\b/g;
/** "TetMesher1" is the recorder's name for a <TetMesh>, and "Bolt1" is not. */
const SHARED_LETTERS = 4;

/** The numbered names that these scripts and libraries refer to. */
export function namesMentionedIn(texts: readonly string[]): Set<string> {
  const names = new Set<string>();
  for (const text of texts) for (const [name] of text.matchAll(MENTION)) names.add(name);
  return names;
}

export function withoutRecorderName(fit: Fit, mentioned: ReadonlySet<string>): Fit {
  const isSpare = (argument: PassedArgument): boolean =>
    isRecorderName(argument) &&
    argument.content.text === argument.parameter.default &&
    !mentioned.has(argument.content.text);
  return { ...fit, arguments: fit.arguments.filter((argument) => !isSpare(argument)) };
}

function isRecorderName({ parameter, content: { text } }: PassedArgument): boolean {
  return parameter.marks.every(
    ({ value: { element, command } }) =>
      element.tag === 'Name' &&
      element.parent === command &&
      NUMBERED_NAME.test(text) &&
      wordsOf(text.replace(/\d+$/, '')).some((word) =>
        wordsOf(command.tag).some(
          (other) => other.slice(0, SHARED_LETTERS) === word.slice(0, SHARED_LETTERS),
        ),
      ),
  );
}
