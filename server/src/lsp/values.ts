import { isOnDisk, pathOf } from '../base/uris';
import {
  compareWithRecording,
  editsFor,
  requireListable,
  unknownNamesIn,
  updateFromRecording,
  valueRows,
  type OpenedMacroFile,
} from '../facade/macros';
import { CompareValues, PlanUpdate } from '../protocol/recordings';
import type { Snapshot } from '../protocol/request';
import { ListValues, MarkValues } from '../protocol/values';
import { outcomeOf, Refused, requirePath, requireSound } from './outcome';
import type { Registration } from './session';

export const registerValues: Registration = (session) => {
  const opened = (snapshot: Snapshot): OpenedMacroFile => {
    const path = isOnDisk(snapshot.uri) ? pathOf(snapshot.uri) : 'Untitled';
    const { file } = requireSound(session.macroOf(snapshot));
    requireListable(path, file);
    return { path, file };
  };

  session.onRequest(ListValues, (snapshot) => outcomeOf(() => valueRows(opened(snapshot).file)));
  session.onRequest(CompareValues, ({ recording, ...snapshot }) =>
    outcomeOf(async () => {
      const own = opened(snapshot);
      const { comparisons, remarks } = await compareWithRecording(own, requirePath(recording));
      return { rows: valueRows(own.file, comparisons), remarks };
    }),
  );
  session.onRequest(MarkValues, ({ choice, recording, ...snapshot }) =>
    outcomeOf(async () => {
      const own = opened(snapshot);
      const complaint = unknownNamesIn(own.file, choice);
      if (complaint) throw Refused.about(snapshot.uri, complaint);
      const compared =
        recording === undefined ? undefined : await compareWithRecording(own, requirePath(recording));
      return editsFor(own.file, choice, compared?.comparisons);
    }),
  );
  session.onRequest(PlanUpdate, ({ recording, cursor, ...snapshot }) =>
    outcomeOf(async () => {
      const { edits, updated, lost, changes } = await updateFromRecording(
        opened(snapshot),
        requirePath(recording),
        { cursor },
      );
      return { edits, text: updated.text, lost: lost.map(({ name }) => name), changes };
    }),
  );
  return {};
};
