/** After `{{name:`: the types, with those that fit the default first. */
import { CompletionItemKind } from 'vscode-languageserver';
import { replace } from '../../base/text';
import { definitionOf, fits, inferType, namedType, TYPE_WORDS, type TypeName } from '../../macro/types';
import { decode } from '../../xml/characters';
import { canStandAt, type Cursor } from './cursor';
import type { Suggestion } from './suggestion';

export function typeWords(cursor: Cursor): Suggestion[] {
  const { document, value } = cursor;
  const source = /^\s*=([^]*?)\}\}/.exec(document.text.slice(cursor.end, value.end))?.[1];
  const recorded = source === undefined ? undefined : decode(source, value.place);
  const likeliest = inferType(recorded ?? '', value.attribute ? undefined : value.element.tag);
  const rankOf = (word: TypeName): number => {
    if (word === likeliest) return 0;
    return recorded === undefined || fits(namedType(word), recorded) ? 1 : 2;
  };
  const words = TYPE_WORDS.filter((word) => canStandAt(cursor, word));
  return words
    .sort((a, b) => rankOf(a) - rankOf(b))
    .map((word) => ({
      label: word,
      kind: CompletionItemKind.Keyword,
      detail: definitionOf(namedType(word)).summary,
      edit: replace(cursor, word),
    }));
}
