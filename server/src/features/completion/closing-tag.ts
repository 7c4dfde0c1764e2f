/** After `</`: the innermost element that is still open. */
import { CompletionItemKind } from 'vscode-languageserver';
import { indentationBefore, replace } from '../../base/text';
import { parseXml } from '../../xml/parse';
import type { MacroDocument } from '../document';
import type { Suggestion } from './suggestion';

export function closingTag({ text }: MacroDocument, offset: number): Suggestion[] {
  const start = text.slice(0, offset).lastIndexOf('<');
  if (start < 0 || !/^<\/[^\s<>]*$/.test(text.slice(start, offset))) return [];
  // The text before the tag is parsed by itself, so it does not matter how broken the rest is.
  const { unclosed, problems } = parseXml(text.slice(0, start));
  if (!unclosed || problems.at(-1)?.code !== 'unclosed-tag') return [];

  const label = `</${unclosed.tag}>`;
  const end = offset + (/^[^\s<>]*>?/.exec(text.slice(offset))?.[0].length ?? 0);
  // On a line of its own, the closing tag lines up with the opening one.
  const present = indentationBefore(text, start) ?? '';
  const wanted = present && (indentationBefore(text, unclosed.start) ?? present);
  const edit = replace({ start: start - present.length, end }, wanted + label);
  return [{ label, kind: CompletionItemKind.Property, edit, filterText: present + label }];
}
