import type {
  CancellationToken,
  ClientCapabilities,
  CodeAction,
  CodeLens,
  Connection,
  Diagnostic,
  InitializeParams,
  InlayHint,
  Range,
  ServerCapabilities,
  TextDocumentContentChangeEvent,
} from 'vscode-languageserver/node';
import { Emitter, TextDocuments } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { isMacroFileName } from '../base/file-names';
import type { Edit } from '../base/text';
import { isOnDisk, pathOf } from '../base/uris';
import { MacroDocument } from '../features/document';
import type { Request, Snapshot } from '../protocol/request';

/** Connects one part of the server, once the client has said what it can do, and returns what it adds. */
export type Registration = (session: Session) => ServerCapabilities;

type Provider<Result, Extra extends unknown[] = []> = (
  document: TextDocument,
  ...extra: Extra
) => Result[] | Promise<Result[]>;

/** What the parts of the server share. */
export class Session {
  readonly documents = new TextDocuments<TextDocument>({
    create: TextDocument.create,
    update: (document, changes, version) => {
      for (const change of changes) {
        this.edited.fire({ document, edit: editOf(document, change) });
        TextDocument.update(document, [change], version);
      }
      return document;
    },
  });

  /** Fires just before each edit is made. There is no `edit` where the editor sends a whole new text. */
  readonly edited = new Emitter<{ document: TextDocument; edit: Edit | undefined }>();

  /** Macro files and scripts both have these, and the protocol allows one handler for each. */
  readonly providers = {
    diagnostics: [] as Provider<Diagnostic>[],
    codeActions: [] as Provider<CodeAction, [range: Range]>[],
    codeLenses: [] as Provider<CodeLens>[],
    inlayHints: [] as Provider<InlayHint, [range: Range]>[],
  };

  /** For a document whose problems have changed without an edit. */
  readonly diagnosticsOutdated = new Emitter<TextDocument>();

  private readonly macros = new WeakMap<TextDocument, MacroDocument>();

  constructor(
    readonly connection: Connection,
    readonly initialization: InitializeParams,
  ) {
    this.documents.listen(connection);
  }

  get client(): ClientCapabilities {
    return this.initialization.capabilities;
  }

  /** The open macro file at `uri`, analysed at most once for each version. */
  macroAt(uri: string): MacroDocument | undefined {
    const open = this.documents.get(uri);
    if (!open || !(open.languageId === 'simlab-xml' || isMacroFileName(uri))) return undefined;
    let macro = this.macros.get(open);
    if (macro?.text !== open.getText())
      this.macros.set(open, (macro = new MacroDocument(uri, open.getText())));
    return macro;
  }

  /** Answers a standard request about a macro file, and gives null for any other document. */
  withMacro<Result>(
    { textDocument }: { textDocument: { uri: string } },
    answer: (document: MacroDocument) => Result,
  ): Result | null {
    const document = this.macroAt(textDocument.uri);
    return document ? answer(document) : null;
  }

  /** The text of a file that is open in the editor. Clients spell one file's URI in several ways. */
  shownText(path: string): string | undefined {
    return this.documents
      .all()
      .find(({ uri }) => isOnDisk(uri) && pathOf(uri) === path)
      ?.getText();
  }

  macroOf({ uri, text }: Snapshot): MacroDocument {
    const open = this.macroAt(uri);
    return open?.text === text ? open : new MacroDocument(uri, text);
  }

  /** For work that no request waits for. */
  readonly logFailure = (thrown: unknown): void => {
    this.connection.console.error(
      thrown instanceof Error ? (thrown.stack ?? thrown.message) : String(thrown),
    );
  };

  onRequest<Params, Result>(
    { method }: Request<Params, Result>,
    answer: (params: Params, token: CancellationToken) => NoInfer<Result> | Promise<NoInfer<Result>>,
  ): void {
    this.connection.onRequest(method, (params: Params, token: CancellationToken): unknown =>
      answer(params, token),
    );
  }
}

function editOf(document: TextDocument, change: TextDocumentContentChangeEvent): Edit | undefined {
  if (!('range' in change)) return undefined;
  const { range, text } = change;
  return { start: document.offsetAt(range.start), end: document.offsetAt(range.end), text };
}
