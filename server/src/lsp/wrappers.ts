import { basename, dirname, join } from 'node:path';
import { isMacroFileName } from '../base/file-names';
import { applyEdits } from '../base/text';
import { uriOf } from '../base/uris';
import type { MacroDocument } from '../facade/editor';
import { assertWritable, writeAll } from '../facade/files';
import { requireRoomForMarks } from '../facade/macros';
import {
  compareWrappers,
  existingWrappers,
  generate,
  needsConsent,
  starterName,
  TARGET_NAMES,
  TARGETS,
  wrapperName,
  type TargetName,
  type Wrapper,
} from '../facade/wrappers';
import { FindWrappers, PlanWrappers, WriteWrappers, type WrapperStatus } from '../protocol/wrappers';
import { requireSavedAsShown } from './encoding';
import { outcomeOf, Refused, refuseErrors, requirePath, requireSound } from './outcome';
import type { Registration } from './session';

export const registerWrappers: Registration = (session) => {
  session.onRequest(FindWrappers, ({ uri, movedTo }) =>
    outcomeOf(async () => {
      const source = requirePath(uri);
      const moved = movedTo === undefined ? undefined : requirePath(movedTo);
      const newSource = moved && isMacroFileName(moved) ? moved : undefined;
      return (await existingWrappers(source)).map(({ target, path, isIntact }) => {
        const starter = uriBeside(source, target, starterName);
        return {
          target,
          uri: uriOf(path),
          newUri: uriBeside(newSource, target, wrapperName),
          isIntact,
          imports: TARGETS[target].imports,
          starter:
            starter === undefined
              ? undefined
              : { uri: starter, newUri: uriBeside(newSource, target, starterName) },
        };
      });
    }),
  );

  session.onRequest(PlanWrappers, ({ uri, text, edits, targets }) =>
    outcomeOf(async () => {
      const marked = applyEdits(text, edits);
      if (edits.length > 0) requireRoomForMarks(requirePath(uri), Buffer.byteLength(marked));
      const wrappers = await plan(session.macroOf({ uri, text: marked }), targets);
      if (edits.length > 0) await assertWritable(requirePath(uri));
      for (const { path, state } of wrappers) if (state !== 'current') await assertWritable(path);
      return wrappers.map(statusOf);
    }),
  );

  session.onRequest(WriteWrappers, ({ targets, consented, ...snapshot }) =>
    outcomeOf(async () => {
      await requireSavedAsShown(snapshot);
      const wrappers = await plan(session.macroOf(snapshot), targets);
      const blocked = wrappers.find(
        (wrapper) => needsConsent(wrapper) && !consented.includes(uriOf(wrapper.path)),
      );
      if (blocked)
        throw Refused.about(
          uriOf(blocked.path),
          'This file has been changed by hand, so no wrapper was written.',
        );
      await writeAll(wrappers.filter(({ state }) => state !== 'current'));
      return wrappers.map(statusOf);
    }),
  );
  return {};
};

async function plan(document: MacroDocument, names: readonly string[]): Promise<Wrapper[]> {
  const path = requirePath(document.uri);
  const targets = names.map((name) => {
    const target = TARGET_NAMES.find((known) => known === name);
    if (!target)
      throw Refused.about(document.uri, `"${name}" is not a target. Use ${TARGET_NAMES.join(', ')}.`);
    return target;
  });
  const generation = generate(requireSound(document).file, basename(path), targets);
  if (!generation.ok) refuseErrors(document, generation.problems);
  return compareWrappers(path, generation.ok ? generation.files : []);
}

function uriBeside(
  source: string | undefined,
  target: TargetName,
  nameOf: typeof starterName,
): string | undefined {
  if (source === undefined) return undefined;
  const name = nameOf(basename(source), target);
  return name === undefined ? undefined : uriOf(join(dirname(source), name));
}

function statusOf({ target, path, state, isStarter }: Wrapper): WrapperStatus {
  return { target, uri: uriOf(path), state, isStarter };
}
