/** What a command must be free of, for a generated function to stand in for it. Each check throws an `Obstacle`. */
import { memoize } from '../base/collections';
import type { Problem } from '../base/problems';
import { within } from '../base/sorted-spans';
import { isSelectionPart } from '../macro/values';
import { laterEditsOf } from '../script/later-edits';
import { badPathsIn } from '../script/paths';
import { HOLE, joinedText, Obstacle, sourceSpanOf } from '../script/pieces';
import { OWN_PLACEHOLDER } from '../script/placeholders';
import { quoted } from '../script/python/expressions';
import type { SyntaxNode } from '../script/python/tree';
import type { Script } from '../script/read';
import type { Trace } from '../script/trace';
import type { FilledValue } from './filled-values';
import type { Surroundings } from './surroundings';

const pathProblemsIn = memoize((script: Script): Problem[] =>
  badPathsIn(script).map(({ problem }) => problem),
);

/** Python reads the `\t` of `"C:\temp"` as a tab. The library would hold that tab, and no warning could find it. */
export function assertPathsAreSound({ pieces }: Trace, script: Script): void {
  const [problem] = pieces.flatMap((piece) =>
    piece.kind === 'fixed' ? within(pathProblemsIn(script), piece) : [],
  );
  if (problem) throw new Obstacle(problem, problem.message);
}

/** A step that fills `{{wall}}` in the script's text would not find it in the library. */
export function assertHasNoPlaceholders({ pieces, absorbed }: Trace): void {
  const [inText] = joinedText(pieces).matchAll(OWN_PLACEHOLDER);
  const found = inText
    ? [
        {
          match: inText[0],
          span: sourceSpanOf(pieces, { start: inText.index, end: inText.index + inText[0].length }),
        },
      ]
    : // `.format` turns `{{wall}}` into `{wall}`, but a step that edits the script's file sees `{{wall}}`.
      absorbed.flatMap((span) => span.text.match(OWN_PLACEHOLDER)?.map((match) => ({ match, span })) ?? []);
  const [first] = found;
  if (first)
    throw new Obstacle(
      first.span,
      `${first.match} looks like a placeholder that a step of your own fills in, and a call would send it unfilled.`,
    );
}

/** A function escapes its arguments, so they must hold neither tags nor text that is escaped already. */
export function assertValuesArePlain({ spliced }: Trace, script: Script, { project }: Surroundings): void {
  for (const expression of spliced) {
    if (project.flow.mayHoldMarkup(expression))
      throw new Obstacle(expression, `${quoted(expression)} brings in tags or attributes.`);
    const escape = project.escapeReaching(expression);
    if (!escape) continue;
    const isHere = escape.script === script;
    const source = isHere ? '' : ` from the module \`${escape.module}\``;
    throw new Obstacle(
      isHere ? escape.node : expression,
      `${quoted(expression)} may get escaped text${source}, which would be escaped twice.`,
    );
  }
}

/** Only the elements of a selection hold text. In any other, as in `<Options>{rows}</Options>`, a splice may be tags. */
export function assertHoldsText(filled: FilledValue): void {
  const {
    value,
    text,
    splices: [splice],
  } = filled;
  const { tag, parent } = value.element;
  const isText =
    value.attribute !== undefined ||
    text.replaceAll(HOLE, '').trim() !== '' ||
    parent?.tag === 'Entities' ||
    isSelectionPart(value);
  if (splice && !isText)
    throw new Obstacle(
      splice,
      `What Python puts into <${tag}> may be tags, and only values can be parameters.`,
    );
}

/** The library indents a command anew. Code that compares the XML, or replaces text across tags, would notice. */
export function assertLayoutIsFree(text: SyntaxNode, script: Script): void {
  const { replaced, isPattern } = laterEditsOf([text], script);
  if (isPattern || text.parent?.type === 'comparison_operator')
    throw new Obstacle(text, 'This text is compared with other XML, so its layout must stay as it is.');
  if (replaced.some((each) => />\s+<|>\s+$|^\s+<|\S\s*\n|\n\s*\S/.test(each)))
    throw new Obstacle(
      text,
      'Other code replaces text across the tags of this command, so its layout must stay as it is.',
    );
}
