// Before:  <CreateGrp Name="Group_1" Value="0"/> … the search again … <Entities>…<Face>811,809,</Face></Entities>
// After:   <CreateGrp Name="Selected_Cylinders" Value="1"/> … <Group>"Selected_Cylinders",</Group>
import { touches } from '../../base/text';
import { foundListsIn, usableSearchesIn } from '../../guess/searches/advice';
import { useSearches } from '../../guess/searches/rewrite';
import { searchUsesIn } from '../../guess/searches/uses';
import { locate } from '../../macro/locate';
import type { Fix } from '../../base/problems';
import type { Macro } from '../../macro/model';
import type { Refactoring } from './action';
import type { Remedy } from './remedy';

export const useSearchesForNote: Remedy = (document, note) => {
  const macro = locate(document.file, note.start)?.macro;
  return macro ? fixesFor(macro) : [];
};

/** Offered in every step that it would change. */
export const useSearchesInStep: Refactoring = ({ macro, cursor }) => {
  const steps = [...usableSearchesIn(macro), ...[...foundListsIn(macro)].map(({ command }) => command)];
  return steps.some(({ element }) => touches(element, cursor.start)) ? fixesFor(macro) : [];
};

function fixesFor(macro: Macro): Fix[] {
  const { length } = searchUsesIn(macro).usable;
  if (length === 0) return [];
  const { edits, dropped } = useSearches(macro);
  const loss = dropped.length > 0 ? `, and drop ${dropped.join(', ')}` : '';
  return [{ title: `Use what the ${length > 1 ? `${length} searches` : 'search'} found${loss}`, edits }];
}
