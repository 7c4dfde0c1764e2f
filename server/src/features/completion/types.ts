/** After `{{name:`: the types, with those that fit the default first. */
import { CompletionItemKind } from 'vscode-languageserver';
import { definitionOf, fits, inferType, namedType, TYPE_WORDS, type TypeName } from '../../macro/types';
import { decode } from '../../xml/characters';
import { replace } from '../../xml/text';
import type { Site } from './site';
import type { Suggestion } from './suggestion';

export function typeWords(site: Site): Suggestion[] {
  const { document, value } = site;
  const source = /^\s*=([^]*?)\}\}/.exec(document.text.slice(site.end, value.end))?.[1];
  const recorded = source === undefined ? undefined : decode(source, value.place);
  const likeliest = inferType(recorded ?? '', value.attribute ? undefined : value.element.tag);
  const rankOf = (word: TypeName): number =>
    word === likeliest ? 0 : recorded === undefined || fits(namedType(word), recorded) ? 1 : 2;
  return TYPE_WORDS.toSorted((a, b) => rankOf(a) - rankOf(b)).map((word) => ({
    label: word,
    kind: CompletionItemKind.Keyword,
    detail: definitionOf(namedType(word)).summary,
    edit: replace(site, word),
  }));
}
