// Before:  <Min Value="1"/><Max Value="9"/>, all selected
// After:   <Min Value="{{min=1}}"/><Max Value="{{max=9}}"/>
import type { Fix } from '../../base/problems';
import { encloses, type Span } from '../../base/text';
import { markValues } from '../../macro/marking';
import { listedValuesOf } from '../../macro/proposals';
import type { MacroDocument } from '../document';

/** A selection can span several macros, so this takes the document and not one macro. */
export function markSelection(document: MacroDocument, selection: Span): Fix[] {
  if (selection.start === selection.end) return [];
  const edits = document.file.macros
    .filter(
      (macro) =>
        macro.element.start < selection.end && selection.start < macro.element.end && document.isSound(macro),
    )
    .flatMap((macro) =>
      markValues(
        macro,
        listedValuesOf(macro).filter((value) => value.marks.length === 0 && encloses(selection, value)),
      ),
    );
  const [first, second] = edits;
  // One value, with the selection starting in it, is "Mark this value" already.
  if (!first || (!second && selection.start === first.start && selection.end <= first.end + 1)) return [];
  return [
    {
      title: second ? `Mark all ${edits.length} values in the selection` : 'Mark the value in the selection',
      edits,
    },
  ];
}
