import { CompareValues, PlanUpdate } from '../protocol/recordings';
import type { Outcome, Snapshot } from '../protocol/request';
import { ListValues, MarkValues } from '../protocol/values';
import { type OpenedMacroFile } from '../workspace/macro-file';
import { updateFromRecording } from '../workspace/second-recording';
import { chooseMarks, listValues } from '../workspace/values';
import { outcomeOf, requirePath, requireSound } from './outcome';
import type { Registration } from './session';

export const registerValues: Registration = (session) => {
  const answer = <Value>(
    snapshot: Snapshot,
    work: (own: OpenedMacroFile) => Promise<Value>,
  ): Promise<Outcome<Value>> => outcomeOf(() => work(requireSound(session.macroOf(snapshot))), snapshot.uri);

  session.onRequest(ListValues, (snapshot) => answer(snapshot, async (own) => (await listValues(own)).rows));
  session.onRequest(CompareValues, ({ recording, ...snapshot }) =>
    answer(snapshot, (own) => listValues(own, requirePath(recording))),
  );
  session.onRequest(MarkValues, ({ choice, recording, ...snapshot }) =>
    answer(snapshot, async (own) => {
      const { edits } = await chooseMarks(own, choice, recording && requirePath(recording));
      return edits;
    }),
  );
  session.onRequest(PlanUpdate, ({ recording, cursor, ...snapshot }) =>
    answer(snapshot, async (own) => {
      const { edits, updated, lost, guesses, changes } = await updateFromRecording(
        own,
        requirePath(recording),
        {
          cursor,
        },
      );
      return { edits, text: updated.text, lost: lost.map(({ name }) => name), guesses, changes };
    }),
  );
  return {};
};
