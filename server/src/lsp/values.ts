import { applyEdits } from '../base/text';
import { isOnDisk, pathOf } from '../base/uris';
import { writeAll } from '../disk/write';
import { CompareValues, PlanUpdate, UpdateTables, type UpdateRequest } from '../protocol/recordings';
import type { Outcome, Snapshot } from '../protocol/request';
import { ListValues, MarkValues, PlanSearches } from '../protocol/values';
import { type OpenedMacroFile } from '../workspace/macro-file';
import { chooseMarksAfter, planSearches } from '../workspace/searches';
import { updateFromRecording, type FileUpdate } from '../workspace/second-recording';
import { chooseMarks, listValues } from '../workspace/values';
import { outcomeOf, requirePath, requireSound } from './outcome';
import { rememberDefaults } from './reminders';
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
  session.onRequest(MarkValues, ({ choice, recording, usesSearches, ...snapshot }) =>
    answer(snapshot, async (own) => {
      if (usesSearches) return chooseMarksAfter(planSearches(own), own, choice);
      const { edits } = await chooseMarks(own, choice, recording && requirePath(recording));
      return edits;
    }),
  );
  session.onRequest(PlanSearches, (snapshot) =>
    answer(snapshot, (own) => {
      const plan = planSearches(own);
      return Promise.resolve({ ...plan, text: applyEdits(own.file.text, plan.edits) });
    }),
  );
  session.onRequest(PlanUpdate, (request) =>
    answer(request, async (own) => {
      const { edits, updated, shownEdits, questions, changes } = await updateFor(own, request);
      const shownText = applyEdits(own.file.text, shownEdits);
      return { edits, shownText, isCurrent: updated.text === own.file.text, questions, changes };
    }),
  );
  session.onRequest(UpdateTables, (request) =>
    answer(request, async (own) => {
      const { tableWrites, updated } = await updateFor(own, request);
      await writeAll(tableWrites);
      rememberDefaults(session, { uri: request.uri, text: updated.text });
      return null;
    }),
  );
  return {};
};

function updateFor(own: OpenedMacroFile, { recording, cursor, unsaved }: UpdateRequest): Promise<FileUpdate> {
  const unsavedPaths = new Set(unsaved.filter(isOnDisk).map(pathOf));
  return updateFromRecording(own, requirePath(recording), { cursor }, { unsavedPaths });
}
