/** Which parameter an unmarked mention belongs to, where others of its link are marked. */
import { typeNeededFor, type Macro, type Parameter } from '../../macro/model';
import { definitionOf, fits } from '../../macro/types';
import { isWhole, mentionedText, type Link, type Mention, type TextPart } from './link';
import { isMark, markOrSpotOf } from './places';

const NO_OWNERS: ReadonlyMap<Mention, Parameter> = new Map();

/** The one that is marked last before each mention, or else first after it, if its type can serve there. */
export function ownersIn(macro: Macro, { mentions }: Link): ReadonlyMap<Mention, Parameter> {
  const parameterAt = (mention: Mention): Parameter | undefined => {
    const place =
      mention.derivation || mention.recorded.value.marks.length === 0
        ? undefined
        : markOrSpotOf(macro, mention);
    return isMark(place) && !place.derivation ? macro.parameters.get(place.name) : undefined;
  };
  if (mentions.every(({ recorded }) => recorded.value.marks.length === 0)) return NO_OWNERS;
  const marked = mentions.map(parameterAt);
  const owners = new Map<Mention, Parameter>();
  let owner = marked.find(Boolean);
  mentions.forEach((mention, index) => {
    owner = marked[index] ?? owner;
    if (owner && canServe(owner, mention)) owners.set(mention, owner);
  });
  return owners;
}

/** Whether a mark of this parameter could stand for the part. */
export function canServe({ type }: Parameter, mention: TextPart): boolean {
  if (mention.derivation) return type.name === typeNeededFor(mention.derivation);
  if (isWhole(mention) || definitionOf(type).holds === 'string') return true;
  // Lists of ids can stand one after the other.
  return type.name === 'ids' && fits(type, mentionedText(mention));
}
