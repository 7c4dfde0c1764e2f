/** Lays a command out afresh for the library. In scripts, indentation is often lost or follows the Python. */
import { withoutAccidentalMarks } from '../../macro/mark-text';
import { gapsOf, hasClosingTag, type XmlElement } from '../../xml/tree';
import type { CommandXml } from '../command';
import { strayTextIn } from './shape';

export const INDENT = '  ';

export function layOut({ text, root }: CommandXml, indent: string): string {
  return withoutAccidentalMarks(linesOf(text, root, indent).join('\n'));
}

function linesOf(text: string, element: XmlElement, indent: string): string[] {
  const { tag, children, contentStart, end } = element;
  const attributes = element.attributes.map(
    ({ name, quote, start, end }) => ` ${name}=${quote}${text.slice(start, end)}${quote}`,
  );
  const opening = `${indent}<${tag}${attributes.join('')}`;
  if (!hasClosingTag(element)) return [`${opening}/>`];
  if (children.length === 0 || strayTextIn(text, element).length > 0)
    return [`${opening}>${text.slice(contentStart, end)}`];
  const inner = gapsOf(element).flatMap((gap, index) => {
    const comments = text.slice(gap.start, gap.end).trim();
    const child = children[index];
    return [
      ...(comments ? [indent + INDENT + comments] : []),
      ...(child ? linesOf(text, child, indent + INDENT) : []),
    ];
  });
  return [`${opening}>`, ...inner, `${indent}</${tag}>`];
}
