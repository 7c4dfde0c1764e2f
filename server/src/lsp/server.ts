import {
  createConnection,
  ProposedFeatures,
  TextDocumentSyncKind,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import { name, version } from '../../../package.json';
import { registerCodeActions } from './code-actions';
import { registerDesign } from './design';
import { registerDiagnostics } from './diagnostics';
import { registerEncoding } from './encoding';
import { registerForm } from './form';
import { registerHover } from './hover';
import { registerLanguageFeatures } from './language';
import { Lifecycle } from './lifecycle';
import { endLongRequests } from './long-requests';
import { registerMoves } from './moves';
import { registerNotes } from './notes';
import { registerPlay } from './play';
import { registerReminders } from './reminders';
import { registerScripts } from './scripts';
import { Session, type Registration } from './session';
import { registerStubs } from './stubs';
import { registerStudies } from './studies';
import { registerTables } from './tables';
import { registerValues } from './values';
import { registerWrappers } from './wrappers';

const REGISTRATIONS: readonly Registration[] = [
  registerDiagnostics,
  registerNotes,
  registerEncoding,
  registerHover,
  registerCodeActions,
  registerLanguageFeatures,
  registerValues,
  registerTables,
  registerReminders,
  registerWrappers,
  registerMoves,
  registerForm,
  registerScripts,
  registerPlay,
  registerStudies,
  registerDesign,
  registerStubs,
];

/** Takes its transport from the process's arguments: `--node-ipc` from VS Code, or `--stdio`. */
export function startServer(): void {
  const lifecycle = new Lifecycle();
  const connection = createConnection(ProposedFeatures.all, { messageStrategy: lifecycle });
  lifecycle.listen(connection);
  connection.onInitialize((params) => {
    const session = new Session(connection, params);
    const capabilities: ServerCapabilities = {
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    };
    for (const register of REGISTRATIONS) Object.assign(capabilities, register(session));
    lifecycle.start();
    return { capabilities, serverInfo: { name, version } };
  });
  for (const signal of ['SIGTERM', 'SIGHUP', 'SIGINT'])
    process.once(signal, () => void endLongRequests().then(() => process.exit(1)));
  connection.listen();
}
