/** "Add Runs", "Run Study" and "Show Results" above a study's table. The server puts them above a macro. */
import * as vscode from 'vscode';
import { FindStudy } from '../../../server/src/protocol/studies';
import { SAVE_AS_UTF8 } from '../save-as-utf8';
import type { Server } from '../server';
import { liesBesideMacro } from '../tables';
import { ADD_RUNS, RUN_STUDY, SHOW_RESULTS } from './commands';

const TOP = new vscode.Range(0, 0, 0, 0);

export function showLensesAboveTables(server: Server): vscode.Disposable {
  return vscode.languages.registerCodeLensProvider(
    { scheme: 'file', pattern: '**/*.[cC][sS][vV]' },
    {
      async provideCodeLenses(document) {
        const { uri } = document;
        if (!(await liesBesideMacro(uri)) || !(await server.request(FindStudy, { uri: uri.toString() })).ok)
          return [];
        const cure = new vscode.CodeLens(TOP, {
          title: 'Save as UTF-8',
          command: SAVE_AS_UTF8,
          arguments: [uri],
        });
        return [
          ...(document.getText().includes('\uFFFD') ? [cure] : []),
          new vscode.CodeLens(TOP, { title: 'Add Runs', command: ADD_RUNS, arguments: [uri] }),
          new vscode.CodeLens(TOP, { title: 'Run Study', command: RUN_STUDY, arguments: [uri] }),
          new vscode.CodeLens(TOP, { title: 'Show Results', command: SHOW_RESULTS, arguments: [uri] }),
        ];
      },
    },
  );
}
