import * as vscode from 'vscode';
import {
  CopyFromForm,
  DescribeForm,
  MarkFields,
  PreviewForm,
  type CopyChoice,
  type FormInput,
  type Form,
  type MacroChoice,
  type MarkChoice,
  type Preview,
} from '../../../server/src/protocol/form';
import type { Failure, Outcome } from '../../../server/src/protocol/request';
import { editDocument, fileNameOf } from '../documents';
import { Refusal, showingRefusals } from '../failures';
import { snapshotOf, type Server } from '../server';
import type { Description, Host } from './messages';
import type { FormSource } from './source';
import { offerWrapper } from './wrapper-offer';

/** Does for a form what its page cannot: asks the server, edits the document and writes the clipboard. */
export class FormHost implements Host {
  /** Picks the macro of a library, once, after the command has run. */
  cursor: number | undefined;
  private lastForm: Form | undefined;

  constructor(
    private readonly server: Server,
    private readonly source: FormSource,
    private readonly panel: vscode.WebviewPanel,
  ) {}

  async describe(choice: MacroChoice): Promise<Description> {
    const { cursor } = this;
    this.cursor = undefined;
    const outcome = await this.withDocument((document) =>
      this.server.request(DescribeForm, { ...choice, cursor, ...snapshotOf(document) }),
    );
    if (outcome.ok) this.lastForm = outcome.value;
    return {
      uri: this.source.uri.toString(),
      form: this.lastForm,
      failure: outcome.ok ? undefined : outcome.failure,
    };
  }

  preview(filling: FormInput): Promise<Outcome<Preview>> {
    return this.withDocument((document) =>
      this.server.request(PreviewForm, { ...filling, ...snapshotOf(document) }),
    );
  }

  async copy(choice: CopyChoice): Promise<boolean> {
    const document = await showingRefusals(() => this.writeClipboard(choice));
    // The offer lasts until it is answered, and the page must not wait for that.
    if (document && choice.part === 'call') void showingRefusals(() => this.backCall(document, choice));
    return document !== undefined;
  }

  async mark(choice: MarkChoice): Promise<void> {
    await showingRefusals(async () => {
      const document = await this.source.open();
      const { version } = document;
      const edits = await this.server.demand(MarkFields, { ...choice, ...snapshotOf(document) });
      if (document.version !== version || !(await editDocument(document, edits))) {
        throw new Refusal(`${fileNameOf(document.uri)} changed or is read-only, so nothing was marked.`);
      }
    });
  }

  async reveal({ line, column }: Pick<Failure, 'line' | 'column'>): Promise<void> {
    await showingRefusals(async () => {
      const document = await this.source.open();
      const visible = vscode.window.visibleTextEditors.find((editor) => editor.document === document);
      const position = new vscode.Position(line - 1, column - 1);
      await vscode.window.showTextDocument(document, {
        viewColumn: visible?.viewColumn ?? vscode.ViewColumn.One,
        selection: new vscode.Range(position, position),
      });
    });
  }

  private async writeClipboard(choice: CopyChoice): Promise<vscode.TextDocument> {
    const document = await this.source.open();
    await vscode.env.clipboard.writeText(
      await this.server.demand(CopyFromForm, { ...choice, ...snapshotOf(document) }),
    );
    return document;
  }

  private async backCall(document: vscode.TextDocument, choice: CopyChoice): Promise<void> {
    if (!(await offerWrapper(this.server, document, choice.language)) || this.source.isDisposed) return;
    // The wrappers have opened in front of the form.
    this.panel.reveal();
    // The import depends on the name under which the macro was just saved.
    if (!this.source.is(document.uri)) await this.writeClipboard(choice);
  }

  /** A document that is gone is shown in the form like any other failure. */
  private async withDocument<Value>(
    ask: (document: vscode.TextDocument) => Promise<Outcome<Value>>,
  ): Promise<Outcome<Value>> {
    try {
      return await ask(await this.source.open());
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      return {
        ok: false,
        failure: { uri: this.source.uri.toString(), line: 1, column: 1, message: thrown.message },
      };
    }
  }
}
