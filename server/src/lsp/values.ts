import { editsFor, unknownNamesIn, valueRows } from '../facade/macros';
import { ListValues, MarkValues } from '../protocol/values';
import { outcomeOf, Refused, requireSound } from './outcome';
import type { Registration } from './session';

export const registerValues: Registration = (session) => {
  session.onRequest(ListValues, (snapshot) =>
    outcomeOf(() => valueRows(requireSound(session.macroOf(snapshot)).file)),
  );
  session.onRequest(MarkValues, ({ choice, ...snapshot }) =>
    outcomeOf(() => {
      const { file } = requireSound(session.macroOf(snapshot));
      const complaint = unknownNamesIn(file, choice);
      if (complaint) throw Refused.about(snapshot.uri, complaint);
      return editsFor(file, choice);
    }),
  );
  return {};
};
