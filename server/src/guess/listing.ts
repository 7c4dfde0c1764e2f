/** The list of a macro's values that `params` and "Extract Parameters" show. */
import { memoize } from '../base/collections';
import { nearest } from '../base/nearest';
import type { Edit } from '../base/text';
import { mentionedText } from './links/link';
import { markCandidate } from './marking';
import { unmark } from '../macro/unmarking';
import { NOT_RECORDED, recordedTextOfMark } from './meaning/recording';
import type { Macro, Mark, Parameter, Value } from '../macro/model';
import { proposalsOf, type Candidate, type Proposals } from './proposals/candidates';
import { shownDefaultOf } from '../macro/selection-data';
import type { ParameterType } from '../macro/types';

/** A mark, or a place where one could go. Those that share a parameter have the same name. */
export interface ListedValue {
  readonly name: string;
  readonly type: ParameterType;
  /** Undefined for a required parameter. */
  readonly recorded: string | undefined;
  readonly value: Value;
  readonly start: number;
  readonly mark: Mark | undefined;
  readonly isSuggested: boolean;
}

/** In document order. The macro must be free of errors. */
export const listingOf = memoize((macro: Macro): readonly ListedValue[] => {
  const { candidates, suggested } = proposalsOf(macro);
  const suggestedLinks = new Set(suggested);
  const listing: ListedValue[] = [];
  for (const { name, type, link, mentions } of candidates) {
    const isSuggested = suggestedLinks.has(link);
    for (const { mention, spot } of mentions) {
      const { value, start } = spot;
      listing.push({
        name,
        type,
        recorded: mentionedText(mention),
        value,
        start,
        mark: undefined,
        isSuggested,
      });
    }
  }
  const markedAndSuggested = new Set<Value>();
  for (const { mentions } of suggested)
    for (const { recorded } of mentions)
      if (recorded.value.marks.length > 0) markedAndSuggested.add(recorded.value);
  for (const parameter of macro.parameters.values()) {
    const { name, type } = parameter;
    for (const mark of parameter.marks) {
      const { value, start } = mark;
      const recorded = recordedAt(macro, parameter, mark);
      listing.push({ name, type, recorded, value, start, mark, isSuggested: markedAndSuggested.has(value) });
    }
  }
  return listing.sort((a, b) => a.start - b.start);
});

function recordedAt(macro: Macro, parameter: Parameter, mark: Mark): string | undefined {
  if (parameter.type.name === 'selection') return shownDefaultOf(macro, parameter);
  const recorded = recordedTextOfMark(macro, mark);
  return recorded.startsWith(NOT_RECORDED) ? undefined : recorded;
}

/** The edits that leave exactly the wanted parameters, present or proposed. */
export function markOnly(
  macro: Macro,
  isWanted: (parameter: Parameter | Candidate) => boolean,
  { candidates }: Proposals = proposalsOf(macro),
): Edit[] {
  const leaving = [...macro.parameters.values()].filter((parameter) => !isWanted(parameter));
  return [
    ...candidates.filter(isWanted).flatMap((candidate) => markCandidate(macro, candidate)),
    ...unmark(
      macro,
      leaving.flatMap(({ marks }) => marks),
    ),
  ];
}

/** Says which of `names` is not `known`, if any. */
export function unknownNames(known: ReadonlySet<string>, names: readonly string[]): string | undefined {
  const complaints = names
    .filter((name) => !known.has(name))
    .map((name) => {
      const meant = nearest(name, known);
      return `No value is named "${name}"${meant ? `; did you mean "${meant}"?` : '.'}`;
    });
  return complaints.length > 0 ? complaints.join(' ') : undefined;
}
