/** In a value that starts with `$`: the names that SimLab predefines. */
import { CompletionItemKind } from 'vscode-languageserver';
import { replace } from '../../base/text';
import type { Cursor } from './cursor';
import type { Suggestion } from './suggestion';

const CONSTANTS = ['PI', 'E', 'GAMMA', 'DEG', 'PHI'];
const FUNCTIONS = ['SIN', 'COS', 'TAN', 'ATAN', 'LOG', 'LOG10', 'EXP', 'SQRT', 'INT', 'ABS', 'MAX', 'MIN'];

/** A name can follow the `$` or an operator. After a number and a space comes a unit. */
const NAME_BEING_TYPED = /[$+\-*/^(,] *([A-Za-z]\w*|)$/;

export function predefinedNames({ document: { text }, start, end, offset }: Cursor): Suggestion[] {
  const typed = text[start] === '$' ? NAME_BEING_TYPED.exec(text.slice(start, offset))?.[1] : undefined;
  if (typed === undefined) return [];
  const rest = /^\w*/.exec(text.slice(offset, end))?.[0] ?? '';
  const word = { start: offset - typed.length, end: offset + rest.length };
  const suggest = (names: readonly string[], kind: CompletionItemKind, detail: string): Suggestion[] =>
    names.map((name) => ({ label: name, kind, detail, edit: replace(word, name) }));
  return [
    ...suggest(CONSTANTS, CompletionItemKind.Variable, 'SimLab constant'),
    ...suggest(FUNCTIONS, CompletionItemKind.Function, 'SimLab function'),
  ];
}
