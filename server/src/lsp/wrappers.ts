import { uriOf } from '../base/uris';
import { TARGET_NAMES, TARGETS, type TargetName } from '../emit/generate';
import type { Snapshot } from '../protocol/request';
import {
  FindWrappers,
  PlanRemoval,
  PlanWrappers,
  RenewBatchScript,
  WriteWrappers,
  type WrapperStatus,
} from '../protocol/wrappers';
import { generateWrappers, previewWrappers, renewBatchScript } from '../workspace/generation';
import { lossesOnWriting, lossOnLeaving } from '../workspace/lost-names';
import type { OpenedMacroFile } from '../workspace/macro-file';
import { macroPathOfTable } from '../workspace/table/find';
import { existingWrappers, type Wrapper } from '../workspace/wrappers';
import { notesOnCallers, warnOfCallers } from './callers';
import { encodingInEditor, requireSavedAsShown } from './encoding';
import { outcomeOf, Refused, requirePath, requireSound } from './outcome';
import type { Registration } from './session';

export const registerWrappers: Registration = (session) => {
  const opened = (snapshot: Snapshot): OpenedMacroFile => ({
    path: requirePath(snapshot.uri),
    file: requireSound(session.macroOf(snapshot)).file,
  });

  session.onRequest(FindWrappers, ({ uri }) =>
    outcomeOf(async () =>
      (await existingWrappers(requirePath(uri))).map(({ target, path, isIntact }) => ({
        target,
        uri: uriOf(path),
        isIntact,
        imports: TARGETS[target].imports,
      })),
    ),
  );

  session.onRequest(PlanWrappers, ({ edits, targets, ...snapshot }) =>
    outcomeOf(async () => {
      const wrappers = await previewWrappers(opened(snapshot), edits, targetsNamed(targets, snapshot.uri));
      return wrappers.map(statusOf);
    }),
  );

  session.onRequest(WriteWrappers, ({ targets, consented, ...snapshot }) =>
    outcomeOf(async () => {
      await requireSavedAsShown(snapshot);
      const { wrappers, blocked } = await generateWrappers(opened(snapshot), {
        targets: targetsNamed(targets, snapshot.uri),
        mayReplace: (path) => consented.includes(uriOf(path)),
        encodingOf: (path) => encodingInEditor(session, uriOf(path)),
      });
      if (blocked[0])
        throw Refused.about(
          uriOf(blocked[0].path),
          'This file has been changed by hand, so no wrapper was written.',
        );
      warnOfCallers(session, lossesOnWriting(wrappers)).catch(session.logFailure);
      return wrappers.map(statusOf);
    }),
  );

  session.onRequest(PlanRemoval, ({ uris }) =>
    outcomeOf(() =>
      notesOnCallers(
        session,
        uris.map((uri) => lossOnLeaving(requirePath(uri))),
      ),
    ),
  );

  session.onRequest(RenewBatchScript, async ({ uri }) => {
    const macroPath = await macroPathOfTable(requirePath(uri));
    if (macroPath !== undefined)
      await renewBatchScript(macroPath, (path) => encodingInEditor(session, uriOf(path)));
    return null;
  });
  return {};
};

function targetsNamed(names: readonly string[], uri: string): TargetName[] {
  return names.map((name) => {
    const target = TARGET_NAMES.find((known) => known === name);
    if (!target) throw Refused.about(uri, `"${name}" is not a target. Use ${TARGET_NAMES.join(', ')}.`);
    return target;
  });
}

function statusOf({ target, path, state, isStarter = false }: Wrapper): WrapperStatus {
  return { target, uri: uriOf(path), state, isStarter };
}
