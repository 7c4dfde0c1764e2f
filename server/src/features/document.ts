import type { TextEdit } from 'vscode-languageserver';
import { Lines } from '../base/lines';
import { isError } from '../base/problems';
import { touches, type Edit } from '../base/text';
import { analyze } from '../macro/analyze';
import type { Macro, MacroFile } from '../macro/model';

/** One version of a document in the editor. */
export class SourceDocument extends Lines {
  constructor(
    readonly uri: string,
    text: string,
  ) {
    super(text);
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
