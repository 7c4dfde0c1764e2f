/** Puts the marks of `selection` parameters into their holders in a newer recording. */
import { insert, replace, type Edit, type Span } from '../../base/text';
import { contentOf, type XmlElement } from '../../xml/tree';
import { precedesChildren, type Macro, type Mark, type Parameter } from '../../macro/model';
import { childrenTextOf } from '../../macro/selections';
import type { Alignment } from './align';

export interface CarriedSelections {
  readonly edits: readonly Edit[];
  readonly carried: readonly Mark[];
  /** The content of the holders whose children stay, as a default. */
  readonly filled: readonly Span[];
  /** The content of the holders whose children go. */
  readonly emptied: readonly Span[];
}

export function carrySelections({ macro, other, elements }: Alignment): CarriedSelections {
  const [edits, carried, filled, emptied]: [Edit[], Mark[], Span[], Span[]] = [[], [], [], []];
  for (const parameter of macro.parameters.values()) {
    if (parameter.type.name !== 'selection') continue;
    const { name, default: recorded } = parameter;
    holdersOf(parameter, other, elements).forEach(({ mark, holder }, index) => {
      const text = index === 0 ? `{{${name}:selection}}` : `{{${name}}}`;
      const content = contentOf(holder);
      if (recorded !== undefined && (index === 0 || precedesChildren(mark))) {
        edits.push(insert(content.start, text));
        filled.push(content);
      } else {
        // The recorder gives an empty holder blank attributes, which a selection does not have.
        const edit =
          holder.children.length > 0
            ? replace(content, text)
            : replace(holder, `<${holder.tag}>${text}</${holder.tag}>`);
        edits.push(edit);
        emptied.push(edit);
      }
      carried.push(mark);
    });
  }
  return { edits, carried, filled, emptied };
}

/** The new holders that can take the parameter's marks. The first takes the declaration. */
function holdersOf(
  parameter: Parameter,
  other: Macro,
  elements: Alignment['elements'],
): { mark: Mark; holder: XmlElement }[] {
  const { declaration, marks } = parameter;
  const all = [declaration, ...marks.filter((mark) => mark !== declaration)].flatMap((mark) => {
    const holder = elements.get(mark.value.element);
    return holder ? { mark, holder, children: childrenTextOf(other.text, holder) } : [];
  });
  if (parameter.default === undefined) return all;
  // No default would send a holder in which nothing is selected now, or something else than in the first.
  const selecting = all.filter(({ children }) => children !== undefined);
  return selecting.filter(({ children }) => children === selecting[0]?.children);
}
