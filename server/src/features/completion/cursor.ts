/** Tells what is being typed in a value. It reads the text, because a half-typed mark is not in the model. */
import { touches, type Span } from '../../base/text';
import { locate } from '../../macro/locate';
import type { Macro, Mark, Value } from '../../macro/model';
import type { TypeName } from '../../macro/types';
import { blankOpaque } from '../../xml/characters';
import type { MacroDocument } from '../document';

/** The parts of `{{name:type|option=default}}`, or a value that has no mark. A name includes its `.stem`. */
type MarkSection = 'name' | 'type' | 'option' | 'default' | 'value';

/** Its span is the whole of the part, on both sides of the cursor. */
export interface Cursor extends Span {
  readonly document: MacroDocument;
  readonly offset: number;
  readonly part: MarkSection;
  readonly macro: Macro;
  readonly value: Value;
  /** The mark at the cursor, if it can be read as it stands. */
  readonly mark: Mark | undefined;
}

/** Only a selection can stand before an element's children, and it can stand only at the start of an element. */
export function canStandAt({ value, macro, start }: Cursor, type: TypeName): boolean {
  if (type !== 'selection') return value.attribute !== undefined || value.element.children.length === 0;
  const isFirstText = /^\s*\{\{[^{}]*$/.test(macro.text.slice(value.start, start));
  return isFirstText && !value.attribute && !value.isInSelection;
}

export function cursorAt(document: MacroDocument, offset: number): Cursor | undefined {
  const { macro, value, mark } = locate(document.file, offset) ?? {};
  if (!macro || !value || !touches(value, offset)) return undefined;
  const source = blankOpaque(document.text.slice(value.start, value.end));
  const [before, after] = [source.slice(0, offset - value.start), source.slice(offset - value.start)];
  if (before.endsWith('\0') && after.startsWith('\0')) return undefined;
  const cursor = (part: MarkSection, typed: string, rest: RegExp): Cursor => {
    const span = { start: offset - typed.length, end: offset + (rest.exec(after)?.[0].length ?? 0) };
    return { ...span, document, offset, part, macro, value, mark };
  };

  const open = before.lastIndexOf('{{');
  if (open < 0 || before.includes('}}', open)) return cursor('value', before, /^[^]*/);
  const typed = before.slice(open + '{{'.length);
  const following = (separator: number): string => typed.slice(separator + 1);
  if (typed.includes('=')) return cursor('default', following(typed.indexOf('=')), /^[^]*?(?=\}\}|$)/);
  if (typed.includes('|')) return cursor('option', following(typed.lastIndexOf('|')), /^[^|=}]*/);
  if (/^\s*\w+\s*:\s*\w*$/.test(typed))
    return cursor('type', following(typed.indexOf(':')).trimStart(), /^\w*/);
  return /^\s*[\w.]*$/.test(typed) ? cursor('name', typed.trimStart(), /^[\w.]*/) : undefined;
}
