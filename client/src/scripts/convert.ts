import * as vscode from 'vscode';
import type { Outcome } from '../../../server/src/protocol/request';
import {
  ApplyConversion,
  CONVERSION_PROGRESS,
  PlanConversion,
  type ConversionPreview,
  type ConversionProgress,
  type ConversionScope,
} from '../../../server/src/protocol/scripts';
import { readInvocation, type Invocation } from '../commands/invocation';
import { hasUnsavedChanges, fileNameOf } from '../documents';
import { Refusal } from '../failures';
import type { Server } from '../server';
import type { RefactorPreview } from './preview';
import type { ReportView } from './report';

export const CONVERT_SCRIPT = 'simlab.convertScript';

interface Views {
  readonly preview: RefactorPreview;
  readonly report: ReportView;
}

/** Takes `(uri?, { command }?)`, or the explorer's `(clicked, selected)`. Gives the summary, unless it is called off. */
export async function convertScripts(
  server: Server,
  views: Views,
  args: readonly unknown[],
): Promise<string | undefined> {
  const scope = await scopeOf(args);
  const plan = scope && (await saveScriptsIn(scope)) ? await planWithProgress(server, scope) : undefined;
  if (!plan) return undefined;
  if (plan.scripts.length === 0) {
    void views.report.announce(plan);
    return plan.summary;
  }

  refuseUnsaved(plan);
  const files = [...plan.scripts, ...(plan.library ? [plan.library] : [])];
  const ticked = await views.report.showDuring(plan, () => views.preview.ask(plan.id, files));
  const scripts = ticked.filter((file) => file !== plan.library).map(({ uri }) => uri);
  if (scripts.length === 0) return undefined;
  if (plan.library && !ticked.includes(plan.library))
    throw new Refusal(
      `The scripts need ${fileNameOf(plan.library.uri)}, which was unticked, so nothing was changed.`,
    );
  refuseUnsaved(plan);
  const report = await server.demand(ApplyConversion, { id: plan.id, scripts });
  void views.report.announce(report);
  return report.summary;
}

async function scopeOf(args: readonly unknown[]): Promise<ConversionScope | undefined> {
  const hasSubject =
    args[0] !== undefined || vscode.window.activeTextEditor?.document.languageId === 'python';
  const invocation = hasSubject ? readInvocation(args) : await askForFolder();
  if (!invocation) return undefined;
  const { uris, options } = invocation;
  return { uris: uris.map(String), command: options.command };
}

async function askForFolder(): Promise<Invocation | undefined> {
  const uris = await vscode.window.showOpenDialog({
    title: 'Convert the scripts in a folder',
    openLabel: 'Convert',
    canSelectFiles: false,
    canSelectFolders: true,
  });
  return uris && { uris, options: {} };
}

/** Scripts are converted as they are on disk. */
async function saveScriptsIn({ uris }: ConversionScope): Promise<boolean> {
  const unsaved = vscode.workspace.textDocuments.filter(
    ({ isDirty, isUntitled, languageId, uri }) =>
      isDirty &&
      !isUntitled &&
      languageId === 'python' &&
      uris.some((given) => `${uri.toString()}/`.startsWith(`${given}/`)),
  );
  if (unsaved.length === 0) return true;
  const question = `Save ${unsaved.map(({ uri }) => fileNameOf(uri)).join(', ')} before converting?`;
  if (!(await vscode.window.showWarningMessage(question, { modal: true }, 'Save'))) return false;
  return (await Promise.all(unsaved.map(async (document) => document.save()))).every(Boolean);
}

async function planWithProgress(server: Server, scope: ConversionScope): Promise<ConversionPreview | null> {
  const client = await server.start();
  const options = {
    location: vscode.ProgressLocation.Notification,
    title: 'Reading scripts',
    cancellable: true,
  };
  return vscode.window.withProgress(options, async (progress, token) => {
    const listener = client.onNotification(CONVERSION_PROGRESS, ({ read, total }: ConversionProgress) => {
      progress.report({ message: `${read + 1} of ${total}`, increment: 100 / total });
    });
    try {
      const outcome = await client.sendRequest<Outcome<ConversionPreview | null>>(
        PlanConversion.method,
        scope,
        token,
      );
      if (!outcome.ok) throw new Refusal(outcome.failure);
      return token.isCancellationRequested ? null : outcome.value;
    } catch (thrown) {
      if (token.isCancellationRequested) return null;
      throw thrown;
    } finally {
      listener.dispose();
    }
  });
}

function refuseUnsaved({ involved }: ConversionPreview): void {
  const unsaved = involved.find(hasUnsavedChanges);
  if (unsaved)
    throw new Refusal(
      `${fileNameOf(unsaved)} has unsaved changes, so nothing was changed. Save it, and convert again.`,
    );
}
