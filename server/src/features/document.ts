import type { Position, Range, TextEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { analyze } from '../macro/analyze';
import type { Macro, MacroFile } from '../macro/model';
import { isError } from '../xml/problems';
import { touches, type Edit, type Span } from '../xml/text';

/** One version of a document. The core counts in offsets and the protocol in lines, and this converts. */
export class SourceDocument {
  private readonly lines: TextDocument;

  constructor(
    readonly uri: string,
    readonly text: string,
  ) {
    this.lines = TextDocument.create(uri, '', 0, text);
  }

  offsetAt(position: Position): number {
    return this.lines.offsetAt(position);
  }

  positionAt(offset: number): Position {
    return this.lines.positionAt(offset);
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  spanOf({ start, end }: Range): Span {
    return { start: this.offsetAt(start), end: this.offsetAt(end) };
  }

  textEdits(edits: readonly Edit[]): TextEdit[] {
    return edits.map((edit) => ({ range: this.rangeOf(edit), newText: edit.text }));
  }
}

export class MacroDocument extends SourceDocument {
  private analysis: MacroFile | undefined;

  get file(): MacroFile {
    return (this.analysis ??= analyze(this.text));
  }

  /** Whether a macro can be rendered and edited: the XML is well-formed, and no error lies inside the macro. */
  isSound(macro: Macro): boolean {
    const { xml, problems } = this.file;
    const concerns = (start: number, code: string): boolean =>
      touches(macro.element, start) || code === 'too-many-problems';
    return (
      xml.problems.length === 0 &&
      !problems.some((problem) => isError(problem) && concerns(problem.start, problem.code))
    );
  }
}
