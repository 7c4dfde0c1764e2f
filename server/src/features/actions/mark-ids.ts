// Before:  <FileName Value="{{cad_file:path=a.stp}}"/> … <Face>31,</Face>
// After:   <FileName Value="{{cad_file:path=a.stp}}"/> … <Face>{{force_faces=31,}}</Face>
import { locate } from '../../macro/locate';
import { markCandidate } from '../../guess/marking';
import { proposalsOf } from '../../guess/proposals/candidates';
import type { Remedy } from './remedy';

export const markIds: Remedy = (document, note) => {
  const macro = locate(document.file, note.start)?.macro;
  if (!macro) return [];
  const ids = proposalsOf(macro).candidates.filter(
    ({ type, recorded }) => type.name === 'ids' && /^\s*\d/.test(recorded),
  );
  const [first, second] = ids;
  if (!first) return [];
  const title = second ? `Mark all ${ids.length} lists of ids` : `Mark the ids as "${first.name}"`;
  return [{ title, edits: ids.flatMap((candidate) => markCandidate(macro, candidate)) }];
};
