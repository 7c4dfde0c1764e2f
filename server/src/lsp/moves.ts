import { uriOf } from '../base/uris';
import { FinishMove, PlanMove } from '../protocol/moves';
import { lossOnLeaving } from '../workspace/lost-names';
import { planMove } from '../workspace/move';
import { notesOnCallers } from './callers';
import { failureOf, outcomeOf, Refused, requirePath } from './outcome';
import type { Registration } from './session';

export const registerMoves: Registration = (session) => {
  /** By the macro file's URI: what is left to do once the editor has renamed the files. */
  const unfinished = new Map<string, (() => Promise<void>) | undefined>();

  session.onRequest(PlanMove, ({ uri, formerUris, arrivedUris }) =>
    outcomeOf(async () => {
      const { renames, edited, notes, obstacle, finish } = await planMove({
        path: requirePath(uri),
        formerPaths: formerUris.map(requirePath),
        arrivedPaths: arrivedUris.map(requirePath),
      });
      unfinished.set(uri, finish);
      const losses = renames.flatMap(({ kind, path, newPath }) =>
        kind === 'wrapper' ? lossOnLeaving(path, newPath) : [],
      );
      return {
        renames: renames.map(({ path, newPath }) => ({ uri: uriOf(path), newUri: uriOf(newPath) })),
        editedUris: edited.map(uriOf),
        notes: [...notes, ...(await notesOnCallers(session, losses))],
        obstacle: obstacle && failureOf(obstacle),
      };
    }),
  );

  session.onRequest(FinishMove, ({ uri }) =>
    outcomeOf(async () => {
      const finish = unfinished.get(uri);
      if (!unfinished.delete(uri)) throw Refused.about(uri, 'The move of this file has not been planned.');
      await finish?.();
      return null;
    }),
  );
  return {};
};
