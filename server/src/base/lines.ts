import { TextDocument, type Position, type Range } from 'vscode-languageserver-textdocument';
import type { Span } from './text';

/** The core counts in offsets, and people and editors in lines. This converts, counting both from 0. */
export class Lines {
  private readonly document: TextDocument;

  constructor(readonly text: string) {
    this.document = TextDocument.create('', '', 0, text);
  }

  offsetAt(position: Position): number {
    return this.document.offsetAt(position);
  }

  positionAt(offset: number): Position {
    return this.document.positionAt(offset);
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  spanOf({ start, end }: Range): Span {
    return { start: this.offsetAt(start), end: this.offsetAt(end) };
  }
}
