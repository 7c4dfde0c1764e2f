/** Convert in two requests, with the user's look at the preview between them. */
import type { CancellationToken } from 'vscode-languageserver/node';
import { withLineFeeds } from '../../base/text';
import { uriOf } from '../../base/uris';
import {
  ApplyConversion,
  CONVERSION_PROGRESS,
  PlanConversion,
  type ConversionPreview,
  type ConversionProgress,
  type ConversionReport,
  type ConversionScope,
  type FilePreview,
} from '../../protocol/scripts';
import { planConversion, type ConversionPlan } from '../../workspace/scripts/conversion';
import { failureOf, outcomeOf, Refused, requirePath } from '../outcome';
import type { Session } from '../session';

class Cancelled extends Error {}

export function registerConversion(session: Session): void {
  const { connection } = session;
  let latest: { readonly id: number; readonly plan: ConversionPlan } | undefined;
  let lastId = 0;

  const preview = async (
    { uris, command }: ConversionScope,
    token: CancellationToken,
  ): Promise<ConversionPreview | null> => {
    const onProgress = (read: number, total: number): void => {
      if (token.isCancellationRequested) throw new Cancelled();
      void connection.sendNotification(CONVERSION_PROGRESS, { read, total } satisfies ConversionProgress);
    };
    // A discarded plan still holds all its scripts, and two may not fit in memory.
    latest = undefined;
    try {
      latest = {
        plan: await planConversion(uris.map(requirePath), { command, onProgress }),
        id: ++lastId,
      };
      return previewOf(latest.id, latest.plan);
    } catch (thrown) {
      if (thrown instanceof Cancelled) return null;
      throw thrown;
    }
  };
  session.onRequest(PlanConversion, (scope, token) => outcomeOf(() => preview(scope, token)));

  session.onRequest(ApplyConversion, ({ id, scripts }) =>
    outcomeOf(async () => {
      if (latest?.id !== id)
        throw Refused.about(scripts[0] ?? '', 'This preview is out of date. Convert again.');
      const { plan } = latest;
      latest = undefined;
      const ticked = new Set(scripts);
      return withUris((await plan.apply((path) => ticked.has(uriOf(path)))).report);
    }),
  );
}

function previewOf(id: number, plan: ConversionPlan): ConversionPreview {
  const { library, wrappers, scripts } = plan;
  return {
    ...withUris(plan.report),
    id,
    scripts: scripts.map(filePreviewOf),
    library: library.after === library.before ? undefined : filePreviewOf(library),
    involved: [library, ...wrappers, ...scripts].map(({ path }) => uriOf(path)),
  };
}

function withUris({
  summary,
  advice,
  cautions,
  unconverted,
  removedComments,
  skipped,
}: ConversionPlan['report']): ConversionReport {
  return {
    summary,
    advice,
    cautions: cautions.map(({ path, ...caution }) => ({ uri: uriOf(path), ...caution })),
    unconverted: [...skipped, ...unconverted].map(failureOf),
    removedComments: removedComments.map(failureOf),
  };
}

function filePreviewOf({ path, before, after }: ConversionPlan['library']): FilePreview {
  return { uri: uriOf(path), before: withLineFeeds(before), after: withLineFeeds(after) };
}
