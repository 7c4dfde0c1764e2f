import type { LinkedEditingRanges, Position } from 'vscode-languageserver';
import { touches } from '../base/text';
import { closingNameOf, elementAt, hasClosingTag, openingNameOf } from '../xml/tree';
import type { MacroDocument } from './document';

/** An editor's usual idea of a word would end the link at the "." of `No.Of.Copies`. */
const TAG_NAME = /[^\s<>/="']+/;

export function linkedTagNames(document: MacroDocument, position: Position): LinkedEditingRanges | undefined {
  const offset = document.offsetAt(position);
  const element = elementAt(document.file.xml.roots, offset);
  if (!element || !hasClosingTag(element)) return undefined;
  const names = [openingNameOf(element), closingNameOf(element)];
  if (!names.some((name) => touches(name, offset))) return undefined;
  return { ranges: names.map((name) => document.rangeOf(name)), wordPattern: TAG_NAME.source };
}
