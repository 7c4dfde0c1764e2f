/** Lays a command out afresh for the library. In scripts, indentation is often lost or follows the Python. */
import { withoutAccidentalMarks } from '../macro/mark-text';
import { gapsOf, hasClosingTag, type XmlElement } from '../xml/tree';
import type { CommandXml } from '../script/command';
import { strayTextIn } from './skeleton';

export const INDENT = '  ';

/** With `keepsTags`, `<A  B="1" />` stays as it is written, for code that searches the text. */
export function layOut({ text, root }: CommandXml, indent: string, keepsTags: boolean): string {
  return withoutAccidentalMarks(linesOf(text, root, indent, keepsTags).join('\n'));
}

function linesOf(text: string, element: XmlElement, indent: string, keepsTags: boolean): string[] {
  const { tag, children, start, contentStart, contentEnd, end } = element;
  const attributes = element.attributes.map(
    ({ name, quote, start, end }) => ` ${name}=${quote}${text.slice(start, end)}${quote}`,
  );
  const tidied = `<${tag}${attributes.join('')}${hasClosingTag(element) ? '>' : '/>'}`;
  const opening = indent + (keepsTags ? text.slice(start, contentStart) : tidied);
  if (children.length === 0 || strayTextIn(text, element).length > 0)
    return [opening + text.slice(contentStart, end)];
  const inner = gapsOf(element).flatMap((gap, index) => {
    const comments = text.slice(gap.start, gap.end).trim();
    const child = children[index];
    return [
      ...(comments ? [indent + INDENT + comments] : []),
      ...(child ? linesOf(text, child, indent + INDENT, keepsTags) : []),
    ];
  });
  return [opening, ...inner, indent + text.slice(contentEnd, end)];
}
