/** The Python for an argument that holds spliced values. */
import { pythonLiteral } from '../emit/python/syntax';
import { HOLE, type Splice } from '../script/pieces';
import type { SyntaxNode } from '../script/python/tree';
import { fStringOf } from '../script/splices';
import type { Caution } from './cautions';
import type { Content } from './filled-values';

export interface ArgumentCode {
  readonly code: string;
  /** What else must change in the script for this code to work, or can go because of it. */
  readonly edits: readonly StatementEdit[];
  /** Where this code may not give what the script sent. */
  readonly cautions: readonly Caution[];
}

export type StatementEdit =
  /** New code that replaces a statement, or is inserted before it. */
  | { readonly kind: 'replace' | 'insert'; readonly statement: SyntaxNode; readonly code: string }
  /** The argument no longer needs this read of a helper variable. Once no call needs any of its `readers`, its `statements` go. */
  | {
      readonly kind: 'release';
      readonly read: SyntaxNode;
      readonly readers: readonly SyntaxNode[];
      readonly statements: readonly SyntaxNode[];
    };

/** Stands for all the children of an element such as `<SupportEntities>`. Its code gives data, not a string. */
export interface SelectionSplice extends Splice, ArgumentCode {
  /** The splices inside those children. */
  readonly splices: readonly Splice[];
}

export function isSelectionSplice(splice: Splice): splice is SelectionSplice {
  return 'edits' in splice;
}

export function plainCode(code: string): ArgumentCode {
  return { code, edits: [], cautions: [] };
}

/** Code that holds the code of these parts, and so needs their edits and has their cautions. */
export function codeMadeOf(code: string, parts: readonly ArgumentCode[]): ArgumentCode {
  return {
    code,
    edits: parts.flatMap(({ edits }) => edits),
    cautions: parts.flatMap(({ cautions }) => cautions),
  };
}

/** The very string that the script built: one f-string where it formatted all the values, and otherwise a sum. */
export function stringCodeOf({ text, splices }: Content): string {
  const texts = text.split(HOLE);
  const fields = splices.flatMap(({ field }) => field ?? []);
  const fString = fields.length === splices.length ? fStringWith(texts, fields) : undefined;
  return (
    fString ??
    texts
      .flatMap((each, index) => [each && pythonLiteral(each), splices[index]?.code])
      .filter(Boolean)
      .join(' + ')
  );
}

/** `texts` stand before, between and after the fields. Undefined where Python 3.8 could not read it. */
function fStringWith(texts: readonly string[], fields: readonly string[]): string | undefined {
  const escaped = texts.map((text) => pythonLiteral(text).slice(1, -1).replace(/[{}]/g, '$&$&'));
  return fStringOf(
    escaped.flatMap((text, index) => [text, ...fields.slice(index, index + 1)]).join(''),
    fields,
  );
}
