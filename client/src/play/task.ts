/** Runs SimLab as a task, whose terminal shows what it prints. */
import { homedir } from 'node:os';
import { dirname } from 'node:path';
import * as vscode from 'vscode';
import { nameOf } from '../documents';
import { Refusal } from '../failures';
import { commandLineFor, type PlayRequest } from '../../../server/src/protocol/command-line';

const TASK_TYPE = 'simlab';

/** Gives the launcher's exit code, or undefined if the user ended the task. */
export async function runPlayTask(request: PlayRequest): Promise<number | undefined> {
  const { script, launcher } = request;
  const uri = vscode.Uri.file(script);
  const isThisPlay = ({ task: { definition } }: vscode.TaskExecution): boolean =>
    definition.type === TASK_TYPE && definition.script === script;
  if (vscode.tasks.taskExecutions.some(isThisPlay))
    throw new Refusal(`SimLab is still playing ${nameOf(uri)}. Close it, or end its task in the terminal.`);

  const scope = vscode.workspace.getWorkspaceFolder(uri) ?? vscode.TaskScope.Workspace;
  const definition = { type: TASK_TYPE, script };
  const task = new vscode.Task(definition, scope, `Play ${nameOf(uri)}`, 'SimLab', executionOf(request), []);
  task.presentationOptions = { clear: true, showReuseMessage: false };

  const listeners: vscode.Disposable[] = [];
  try {
    return await new Promise<number | undefined>((resolve, reject) => {
      let hasStarted = false;
      const notStarted = new Refusal(`${launcher} could not be started. Is it SimLab's launcher?`);
      listeners.push(
        vscode.tasks.onDidStartTaskProcess(({ execution }) => (hasStarted ||= isThisPlay(execution))),
        vscode.tasks.onDidEndTaskProcess(({ execution, exitCode }) => {
          if (isThisPlay(execution) && hasStarted) resolve(exitCode);
        }),
        vscode.tasks.onDidEndTask(({ execution }) => {
          if (!isThisPlay(execution)) return;
          if (hasStarted) resolve(undefined);
          else reject(notStarted);
        }),
      );
      vscode.tasks.executeTask(task).then(undefined, () => {
        reject(notStarted);
      });
    });
  } finally {
    vscode.Disposable.from(...listeners).dispose();
  }
}

function executionOf(request: PlayRequest): vscode.ProcessExecution | vscode.ShellExecution {
  const commandLine = commandLineFor(request, process.platform);
  const folder = dirname(request.script);
  switch (commandLine.kind) {
    case 'refused':
      throw new Refusal(commandLine.reason);
    case 'process':
      return new vscode.ProcessExecution(commandLine.program, [...commandLine.args], { cwd: folder });
    case 'cmd':
      return new vscode.ShellExecution(commandLine.line, {
        executable: process.env.ComSpec ?? 'cmd.exe',
        shellArgs: [...commandLine.switches],
        // cmd.exe cannot start in a network folder such as \\server\share.
        cwd: folder.startsWith('\\\\') ? homedir() : folder,
      });
  }
}
