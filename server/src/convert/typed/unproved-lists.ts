/**
 * A `selection` takes no free text, so a list inside one cannot fall back to a `text` parameter. Where the list is
 * not proved, the selection gets the whole text that the script built, quotes and comma included, and a caution.
 */
import { certain } from '../../base/invariant';
import { HOLE, spliceOfCode, type Splice } from '../../script/pieces';
import { quoted } from '../../script/python/expressions';
import { atomOf } from '../../script/splices';
import { stringCodeOf, type ArgumentCode } from '../argument-code';
import type { Caution } from '../cautions';
import type { Content } from '../filled-values';
import { isEmptySequence, LIST_OR_TUPLE, sequencesOf, type Sample } from '../../script/steps/samples';
import type { Sources } from './sources';
import { agrees, listWriter, type ListType } from './writers';

export const LEAVE_AS_IT_IS = 'convert as text (without --typed), which leaves this command';

const EXAMPLES: Record<ListType, string> = { ids: '`4,7,`', names: '`"a","b",`' };

/** What callers usually pass for a list. They prove nothing: they only show which texts are to be expected. */
const USUAL: readonly Sample[] = [{ shown: '4' }, '4', '4,', 'Pin', '"Pin"', '"Pin",'].flatMap((item) => [
  item,
  ...sequencesOf([item], LIST_OR_TUPLE),
]);

/**
 * `types` has both entries where the script chooses the kind when it runs. Undefined where the selection would refuse
 * the text for every usual value, as it would the brackets of `str(names)`.
 */
export function unprovedListIn(
  content: Content,
  types: readonly ListType[],
  sources: Sources,
): ArgumentCode | undefined {
  const [splice, second] = content.splices;
  const first = certain(splice, 'a splice');
  const [origin] = second ? [] : sources.of(first);
  const textFrom = (sample: Sample): string[] => {
    const spliced = origin ? origin.run(sample) : sample;
    return typeof spliced === 'string' ? [content.text.split(HOLE).join(spliced)] : [];
  };
  // Python shows a tuple of one item with a comma, and a selection takes no second one.
  const hasTwoCommas = USUAL.filter((sample) => !isEmptySequence(sample))
    .flatMap(textFrom)
    .some((text) => text.endsWith(',,'));
  const dropsComma = hasTwoCommas && !second && content.text.endsWith(`${HOLE},`);
  const isTaken = (text: string): boolean =>
    types.some((type) => agrees(listWriter(type), text, dropsComma ? text.replace(/,+$/, ',') : text));
  if (!USUAL.flatMap(textFrom).some((text) => text.trim() !== '' && isTaken(text))) return undefined;

  const refusesEmpty =
    !(origin && sources.isTestedForItems(origin.node)) &&
    !USUAL.filter(isEmptySequence).flatMap(textFrom).every(isTaken);
  const isOneName = !types.includes('ids') && /^\s*"[^"]*",?\s*$/.test(content.text);
  const value = origin ? quoted(origin.node) : 'the values';
  return {
    code: stringCodeOf(dropsComma ? { ...content, splices: [withoutLastComma(first)] } : content),
    edits: [],
    cautions: [isOneName ? nameCaution(first) : listCaution(first, value, types, refusesEmpty)],
  };
}

function withoutLastComma(splice: Splice): Splice {
  const { code, expression, field } = splice;
  const isAtom = field !== undefined || (code === expression?.text && atomOf(expression) === code);
  return spliceOfCode(splice, `${isAtom ? code : `(${code})`}.rstrip(",")`);
}

/** For the text `"…",`, which is a list whatever stands between its quotes, apart from another quote. */
function nameCaution(splice: Splice): Caution {
  return {
    span: splice,
    difference: 'If this name holds a stray `"`, the script now stops with an error.',
    remedy: `To send it all the same, ${LEAVE_AS_IT_IS}.`,
  };
}

function listCaution(
  splice: Splice,
  value: string,
  types: readonly ListType[],
  refusesEmpty: boolean,
): Caution {
  const subject = refusesEmpty ? `${value} is empty, or the text made of it` : `the text made of ${value}`;
  const lists = types.map((type) => EXAMPLES[type]).join(' or ');
  const outcome = types.includes('names')
    ? 'stops with an error, or sends that text as one name'
    : 'stops with an error';
  return {
    span: splice,
    difference: `If ${subject} is no plain list such as ${lists}, the script now ${outcome}.`,
    remedy: `To carry on as before, test for that before the call, or ${LEAVE_AS_IT_IS}.`,
  };
}
