/** Puts an element of ours around others. What is inside keeps its indentation, because it is sent as it stands. */
import { indentationBefore, insert, lineEndOf, type Edit, type Span } from '../base/text';

export function encloseInMacro(text: string, span: Span, name: string): Edit[] {
  return enclose(text, span, `<Macro name="${name}">`, '</Macro>');
}

export function encloseInLibrary(text: string, span: Span): Edit[] {
  return enclose(text, span, '<Macros>', '</Macros>');
}

function enclose(text: string, { start, end }: Span, opening: string, closing: string): Edit[] {
  const newLine = lineEndOf(text) + (indentationBefore(text, start) ?? '');
  return [insert(start, opening + newLine), insert(end, newLine + closing)];
}
