/** Puts the marks of `selection` parameters into their holders in a newer recording. */
import { insert, replace, type Edit, type Span } from '../../base/text';
import { contentOf } from '../../xml/tree';
import { precedesChildren, type Mark } from '../model';
import { childrenTextOf } from '../selections';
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
  const result = { edits: [] as Edit[], carried: [] as Mark[], filled: [] as Span[], emptied: [] as Span[] };
  for (const { name, type, declaration, marks, default: recorded } of macro.parameters.values()) {
    if (type.name !== 'selection') continue;
    let declared: { children: string | undefined } | undefined;
    for (const mark of [declaration, ...marks.filter((each) => each !== declaration)]) {
      const holder = elements.get(mark.value.element);
      if (!holder) continue;
      const children = childrenTextOf(other.text, holder);
      // Where nothing is selected now, or something else than at the declaration, no default would send that.
      if (recorded !== undefined && (children === undefined || (declared && declared.children !== children)))
        continue;
      const text = declared ? `{{${name}}}` : `{{${name}:selection}}`;
      const content = contentOf(holder);
      if (recorded !== undefined && (!declared || precedesChildren(mark))) {
        result.edits.push(insert(content.start, text));
        result.filled.push(content);
      } else {
        // The recorder gives an empty holder blank attributes, which a selection does not have.
        result.edits.push(
          children ? replace(content, text) : replace(holder, `<${holder.tag}>${text}</${holder.tag}>`),
        );
        result.emptied.push(children ? content : holder);
      }
      result.carried.push(mark);
      declared ??= { children };
    }
  }
  return result;
}
