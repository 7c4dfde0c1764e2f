/** Offers "Use what the search found" before the values are listed, because it changes which values there are. */
import type * as vscode from 'vscode';
import type { Snapshot } from '../../../server/src/protocol/request';
import { PlanSearches } from '../../../server/src/protocol/values';
import type { Server } from '../server';
import { askAboveDiff } from './review';

/** The text whose values are to be listed: the snapshot's own, unless the user accepts. Undefined on Escape. */
export async function offerSearches(
  server: Server,
  document: vscode.TextDocument,
  snapshot: Snapshot,
): Promise<string | undefined> {
  const { edits, dropped, changes, cautions, text } = await server.demand(PlanSearches, snapshot);
  if (edits.length === 0) return snapshot.text;
  const loss = dropped.length > 0 ? `, and drop ${dropped.join(', ')}` : '';
  const accepts = await askAboveDiff(document, {
    title: 'Extract Parameters: use what the search found?',
    placeholder: 'The recorded ids hold for one part only. A search can find the faces on each part.',
    text,
    textTitle: 'using what the search found',
    // It changes what is sent and rests on a guess, so Enter alone does not do it.
    answers: [
      { label: '$(close) Keep the recorded ids', answer: false },
      { label: `$(check) Use what the search found${loss}`, answer: true },
    ],
    warnings: cautions,
    changes,
  });
  if (accepts === undefined) return undefined;
  return accepts ? text : snapshot.text;
}
