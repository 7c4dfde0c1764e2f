// Before:  <NewName Value="{{new_name=CH}}"/>
// After:   <NewName Value="CH"/>
import { canTakeDeclaration } from '../../macro/model';
import { unmark } from '../../macro/unmarking';
import { selectionMarkAround } from '../../macro/selections';
import type { Refactoring } from './action';

export const unmarkValue: Refactoring = ({ macro, mark: markAtCursor, cursor }) => {
  const mark = markAtCursor ?? selectionMarkAround(macro, cursor.start);
  if (!mark) return [];
  const marks = macro.parameters.get(mark.name)?.marks ?? [];
  const here = {
    title: `Unmark "${mark.name}"${marks.length > 1 ? ' here' : ''}`,
    edits: unmark(macro, [mark]),
  };
  if (marks.length === 1) return [here];
  const everywhere = {
    title: `Unmark "${mark.name}" in all ${marks.length} places`,
    edits: unmark(macro, marks),
  };
  // Uses such as {{cad_file.stem}} cannot stay without the one mark that has the whole path.
  const canStay = marks.some((other) => other !== mark && canTakeDeclaration(other));
  return canStay ? [here, everywhere] : [everywhere];
};
