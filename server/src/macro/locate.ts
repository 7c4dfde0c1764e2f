/** What stands at an offset of a macro file. */
import { touches } from '../base/text';
import type { Macro, MacroFile, Mark, Value } from './model';

export interface Location {
  readonly macro: Macro;
  /** The value whose text, or whose attribute's name, is at the offset. */
  readonly value: Value | undefined;
  readonly mark: Mark | undefined;
}

export function locate(file: MacroFile, offset: number): Location | undefined {
  const macro = file.macros.findLast(({ element, documentation }) =>
    touches({ start: (documentation ?? element).start, end: element.end }, offset),
  );
  if (!macro) return undefined;
  const value = macro.values.find(({ attribute, start, end }) =>
    attribute ? touches({ start: attribute.nameStart, end }, offset) : touches({ start, end }, offset),
  );
  return { macro, value, mark: value?.marks.findLast((mark) => touches(mark, offset)) };
}
