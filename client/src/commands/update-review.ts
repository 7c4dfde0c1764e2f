/** Asks before an update, and says what it would cost. */
import * as vscode from 'vscode';
import type { PlannedUpdate, UpdateQuestion } from '../../../server/src/protocol/recordings';
import { fileNameOf } from '../documents';
import { askAboveDiff, type Review } from './review';

const ACTIONS: Record<UpdateQuestion['kind'], string> = {
  piece: 'remove',
  drop: 'drop',
  unit: 'change the unit of',
  move: 'move',
};
/** More parameters than this are only counted in the row that accepts the update. */
const MOST_NAMED = 3;

/** Whether the user consents. */
export async function reviewUpdate(
  document: vscode.TextDocument,
  recording: vscode.Uri,
  update: PlannedUpdate,
): Promise<boolean> {
  const answer = await askAboveDiff(document, {
    title: `Update from ${fileNameOf(recording)}`,
    placeholder: 'Read the diff, then choose. One Undo takes the update back.',
    text: update.shownText,
    textTitle: `updated from ${fileNameOf(recording)}`,
    answers: answersTo(update),
    warnings: update.questions.map(({ message }) => message),
    changes: update.changes,
  });
  return answer === true;
}

function answersTo({ questions }: PlannedUpdate): Review['answers'] {
  const risks = Object.entries(ACTIONS).flatMap(([kind, action]) => {
    const names = [
      ...new Set(questions.flatMap((question) => (question.kind === kind ? question.names : []))),
    ];
    if (names.length === 0) return [];
    return `, and ${action} ${names.length > MOST_NAMED ? `${names.length} parameters` : names.join(', ')}`;
  });
  const update = { label: `$(check) Update${risks.join('')}`, answer: true };
  const cancel = { label: '$(close) Cancel', answer: false };
  // Enter alone must not break anyone's calls, or change what they mean.
  return risks.length > 0 ? [cancel, update] : [update, cancel];
}
