/** "SimLab: Add Runs", "SimLab: Run Study" and "SimLab: Show Results", which has one tab for each table. */
import * as vscode from 'vscode';
import type { StudyFiles } from '../../../server/src/protocol/studies';
import { namedUriIn, readInvocation, type CommandOptions } from '../commands/invocation';
import { Refusal, showingRefusals } from '../failures';
import type { Server } from '../server';
import { addRuns } from './add-runs';
import { chooseStudy, studyAt, withLeftBehind } from './choose-study';
import { ADD_RUNS, RUN_STUDY, SHOW_RESULTS } from './commands';
import { ResultsPanel } from './panel';
import { StudyPlays } from './plays';
import { StudyRunner } from './run-study';
import { showLensesAboveTables } from './table-lenses';

const VIEW_TYPE = 'simlab.results';

export function activateStudies(
  server: Server,
  { extensionUri }: vscode.ExtensionContext,
): vscode.Disposable[] {
  const plays = new StudyPlays(server);
  const runner = new StudyRunner(server, plays, showResults);
  const panels = new Set<ResultsPanel>();

  function adopt(panel: vscode.WebviewPanel, files: StudyFiles): void {
    const results = new ResultsPanel(panel, files, server, plays, extensionUri);
    panels.add(results);
    panel.onDidDispose(() => panels.delete(results));
  }

  function showResults(files: StudyFiles): void {
    const open = [...panels].find((results) => results.files.table === files.table);
    if (!open) adopt(vscode.window.createWebviewPanel(VIEW_TYPE, 'Results', vscode.ViewColumn.Active), files);
    open?.panel.reveal();
    open?.requestRefresh();
  }

  function register(
    id: string,
    command: (files: StudyFiles, options: CommandOptions) => unknown,
  ): vscode.Disposable {
    return vscode.commands.registerCommand(id, (...args: unknown[]) =>
      showingRefusals(async () => {
        const named = namedUriIn(args);
        const chosen = named
          ? await studyAt(server, named)
          : ([...panels].find(({ panel }) => panel.active)?.files ?? (await chooseStudy(server)));
        const files = chosen && (await withLeftBehind(server, chosen));
        if (!files) return undefined;
        const { uris, options } = readInvocation([files.table, args[1] ?? args[0]]);
        if (uris.length > 1) throw new Refusal('Choose one macro or table.');
        return command(files, options);
      }),
    );
  }

  return [
    register(ADD_RUNS, (files) => addRuns(server, files)),
    register(RUN_STUDY, (files, options) => runner.run(files, options)),
    register(SHOW_RESULTS, showResults),
    showLensesAboveTables(server),
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel(panel, state: { readonly files?: StudyFiles } | undefined) {
        if (state?.files) adopt(panel, state.files);
        else panel.dispose();
        return Promise.resolve();
      },
    }),
  ];
}
