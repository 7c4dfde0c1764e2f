/** The recorder writes attributes in any order, which would bury the real changes in a diff. */
import { certain } from '../../base/invariant';
import { applyEdits, replace, type Edit, type Span } from '../../base/text';
import { analyze } from '../../macro/analyze';
import type { Macro } from '../../macro/model';
import { attributeOf, type XmlAttribute, type XmlElement } from '../../xml/tree';
import type { Alignment } from './align';

/** The other recording, with its attributes in the macro's order. Undefined where they are in that order already. */
export function withAttributesInOrder({ other, elements }: Alignment): Macro | undefined {
  const edits = [...elements].flatMap(([element, partner]) => editsToReorder(other.text, partner, element));
  if (edits.length === 0) return undefined;
  const { macros } = analyze(applyEdits(other.text, edits));
  return certain(
    macros.find(({ element }) => element.start === other.element.start),
    'the reordered recording',
  );
}

/** An attribute that `model` lacks stays where it is. */
function editsToReorder(text: string, element: XmlElement, model: XmlElement): Edit[] {
  const places = element.attributes.filter(({ name }) => attributeOf(model, name));
  const wanted = model.attributes.flatMap(({ name }) => attributeOf(element, name) ?? []);
  return places.flatMap((place, index) => {
    const { start, end } = withNameAndQuotes(wanted[index] ?? place);
    return start === place.nameStart ? [] : replace(withNameAndQuotes(place), text.slice(start, end));
  });
}

function withNameAndQuotes({ nameStart, end }: XmlAttribute): Span {
  return { start: nameStart, end: end + 1 };
}
