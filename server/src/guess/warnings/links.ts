/** A name or a file that changes in one step, and stays as recorded in a later one. */
import { memoize } from '../../base/collections';
import { shorten } from '../../base/text';
import { orRefusal } from '../../macro/argument-refused';
import { derivedCheckOf, runCheck } from '../../macro/arguments';
import { parameterOf, type Macro, type Parameter } from '../../macro/model';
import { namesAndFilesOf } from '../links';
import { isWhole, mentionedText, type Link, type Mention } from '../links/link';
import { isMark, markOrSpotOf } from '../links/places';
import { isIdle } from '../meaning/idle';
import { recordingOf } from '../meaning/recording';
import { selectionAround, type Arguments, type WarningFinder } from './arguments';

export const linksLeftBehind: WarningFinder = function* (args) {
  for (const link of partlyMarkedLinksOf(args.macro)) {
    const [first, ...later] = link.mentions;
    const [parameter, text] = changeAt(args, first) ?? [];
    if (!parameter || text === undefined) continue;
    const left = later.filter((mention) => {
      const sent = textLeftAt(args, mention, parameter, link);
      return sent !== undefined && sent !== expectedAt(mention, text) && !isIdle(mention.recorded);
    });
    const [example] = left;
    if (!example) continue;
    const steps = args.stepsOf(left.map(({ recorded }) => recorded));
    const { value } = example.recorded;
    const other = value.marks.find(({ name }) => name !== parameter.name);
    const remedy = other
      ? `Give ${other.name} too.`
      : `Write {{${parameter.name}${example.derivation ?? ''}}} there.`;
    yield [
      parameter,
      `"${shorten(mentionedText(example))}" in ${steps} seems to come from this, but does not follow it. ${remedy}`,
    ];
  }
};

const partlyMarkedLinksOf = memoize((macro: Macro): Link[] =>
  namesAndFilesOf(recordingOf(macro)).filter(
    ({ mentions }) => mentions.length > 1 && mentions[0].recorded.value.marks.length > 0,
  ),
);

/** The parameter that changes a mention, and the mention's new text. */
function changeAt(args: Arguments, mention: Mention): [Parameter, string] | undefined {
  const place = markOrSpotOf(args.macro, mention);
  if (isMark(place)) {
    const parameter = parameterOf(args.macro, place);
    return args.changed.has(parameter) ? [parameter, args.textOfMark(place)] : undefined;
  }
  const change = isWhole(mention)
    ? args.changes.find(({ recorded }) => recorded === mention.recorded)
    : undefined;
  return change?.text === undefined ? undefined : [change.parameter, change.text];
}

/** What is sent for a mention. Undefined where another argument decides that. */
function textLeftAt(
  args: Arguments,
  mention: Mention,
  leader: Parameter,
  { kind, isMade }: Link,
): string | undefined {
  const { recorded } = mention;
  const selection = selectionAround(recorded);
  if (selection && args.isGiven(selection)) return undefined;
  const place = markOrSpotOf(args.macro, mention);
  if (place && !isMark(place)) return mentionedText(mention);
  if (place?.name === leader.name) return args.textOfMark(place);
  // Two models that were the same, and were marked apart, are meant to differ.
  const isPartedOnPurpose = kind === 'name' && !isMade;
  const isLeft = place ? !args.isGiven(place) : args.leaves(recorded);
  return isLeft && !isPartedOnPurpose ? mentionedText(mention) : undefined;
}

function expectedAt({ derivation }: Mention, text: string): unknown {
  return derivation
    ? orRefusal(() => runCheck(derivedCheckOf({ default: text }, derivation), text, ''))
    : text;
}
