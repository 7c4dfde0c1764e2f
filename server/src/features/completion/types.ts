/** After `{{name:`: the types, with those that fit the default first. */
import { CompletionItemKind } from 'vscode-languageserver';
import { replace } from '../../base/text';
import { definitionOf, fits, inferType, namedType, TYPE_WORDS, type TypeName } from '../../macro/types';
import { decode } from '../../xml/characters';
import type { Cursor } from './cursor';
import type { Suggestion } from './suggestion';

export function typeWords(cursor: Cursor): Suggestion[] {
  const { document, value } = cursor;
  const source = /^\s*=([^]*?)\}\}/.exec(document.text.slice(cursor.end, value.end))?.[1];
  const recorded = source === undefined ? undefined : decode(source, value.place);
  const likeliest = inferType(recorded ?? '', value.attribute ? undefined : value.element.tag);
  const rankOf = (word: TypeName): number =>
    word === likeliest ? 0 : recorded === undefined || fits(namedType(word), recorded) ? 1 : 2;
  return TYPE_WORDS.toSorted((a, b) => rankOf(a) - rankOf(b)).map((word) => ({
    label: word,
    kind: CompletionItemKind.Keyword,
    detail: definitionOf(namedType(word)).summary,
    edit: replace(cursor, word),
  }));
}
