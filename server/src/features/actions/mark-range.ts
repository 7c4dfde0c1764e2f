// Before:  <Min Value="1"/><Max Value="9"/>, all selected
// After:   <Min Value="{{min=1}}"/><Max Value="{{max=9}}"/>
import type { Fix } from '../../base/problems';
import { encloses, type Span } from '../../base/text';
import type { UnmarkedMention } from '../../guess/links/places';
import { markCandidate } from '../../guess/marking';
import { proposalsOf } from '../../guess/proposals/candidates';
import type { MacroDocument } from '../document';

/** Selected text can span several macros, so this takes the document and not one macro. */
export function markRange(document: MacroDocument, cursor: Span): Fix[] {
  if (cursor.start === cursor.end) return [];
  const isSelected = ({ spot }: UnmarkedMention): boolean => encloses(cursor, spot.value);
  const chosen = document.file.macros
    .filter(
      (macro) =>
        macro.element.start < cursor.end && cursor.start < macro.element.end && document.isSound(macro),
    )
    .flatMap((macro) =>
      proposalsOf(macro).candidates.flatMap((candidate) =>
        candidate.mentions.some(isSelected) ? { macro, candidate } : [],
      ),
    );
  const [first, second] = new Set(
    chosen.flatMap(({ candidate }) => candidate.mentions.filter(isSelected).map(({ spot }) => spot.value)),
  );
  // One value, with the selected text starting in it, is "Mark this value" already.
  if (!first || (!second && cursor.start === first.start && cursor.end <= first.end + 1)) return [];
  const count = chosen.flatMap(({ candidate }) => candidate.mentions.filter(isSelected)).length;
  const title = second ? `Mark all ${count} values in the selection` : 'Mark the value in the selection';
  return [{ title, edits: chosen.flatMap(({ macro, candidate }) => markCandidate(macro, candidate)) }];
}
