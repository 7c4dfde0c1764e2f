/** The places where a parameter's name is written. Renaming and navigation must agree on them. */
import { spanOf, touches, type Span } from '../base/text';
import type { Location } from '../macro/locate';
import { isDeclaration, type Macro } from '../macro/model';

/** Its span is the name. */
export interface Occurrence extends Span {
  readonly name: string;
  readonly role: 'declaration' | 'use' | 'note';
}

/** In document order: `@param` lines, then marks, declared or not. */
export function occurrencesIn({ documentation, values }: Macro): Occurrence[] {
  const notes = (documentation?.parameters ?? []).map((note): Occurrence => ({
    ...spanOf(note),
    name: note.name,
    role: 'note',
  }));
  const marks = values
    .flatMap((value) => value.marks)
    .map((mark): Occurrence => ({
      ...mark.nameSpan,
      name: mark.name,
      role: isDeclaration(mark) ? 'declaration' : 'use',
    }));
  return [...notes, ...marks];
}

export function occurrencesOf(macro: Macro, name: string): Occurrence[] {
  return occurrencesIn(macro).filter((occurrence) => occurrence.name === name);
}

/** The name that the cursor means. Anywhere in a mark will do. */
export function parameterNameAt(
  { macro, mark }: Location,
  offset: number,
): Omit<Occurrence, 'role'> | undefined {
  if (mark) return { ...mark.nameSpan, name: mark.name };
  return macro.documentation?.parameters.find((note) => touches(note, offset));
}
