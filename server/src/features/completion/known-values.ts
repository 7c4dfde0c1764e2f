/** In a value, a default or a choice: what the same command holds at the same path in other files. */
import { CompletionItemKind } from 'vscode-languageserver';
import { URI, Utils } from 'vscode-uri';
import { escapeFor } from '../../macro/arguments';
import { escapeBraces } from '../../macro/marking';
import { fillsValue } from '../../macro/model';
import { fits } from '../../macro/types';
import { textOf } from '../../macro/values';
import { groupBy } from '../../xml/collections';
import { replace } from '../../xml/text';
import { addressOf, type FileSummary } from '../workspace/summary';
import type { Site } from './site';
import type { Suggestion } from './suggestion';

const MOST_VALUES = 200;

/** The protocol lets a completion replace text on one line only, and none should replace a mark or a comment. */
export function takesKnownValues({ document, start, end, part, mark, value }: Site): boolean {
  const isPartOfValue = part !== 'value' && mark !== undefined && !fillsValue(mark, value);
  return !isPartOfValue && !/[\r\n<]|\{\{/.test(document.text.slice(start, end));
}

/** The most widely used come first. */
export function knownValues(site: Site, files: readonly FileSummary[]): Suggestion[] {
  const address = addressOf(site.document.text, site.value);
  const sightings = files.flatMap(({ uri, texts }) =>
    [...(texts.get(address) ?? [])].map((text) => ({ uri, text })),
  );
  return [...groupBy(sightings, ({ text }) => text)]
    .filter(([text]) => isWanted(site, text))
    .sort(([, a], [, b]) => b.length - a.length)
    .slice(0, MOST_VALUES)
    .map(([text, seen]) => ({
      label: text,
      kind: CompletionItemKind.Value,
      detail: originOf(seen.map(({ uri }) => uri)),
      edit: replace(site, sourceFor(site, text)),
    }));
}

function isWanted(site: Site, text: string): boolean {
  const { document, value, mark, part } = site;
  if (text === textOf(document.text, value, site)) return false;
  if (part === 'option') {
    const earlier = document.text.slice(value.start, site.start).split(/[:|]/);
    return !earlier.includes(sourceFor(site, text));
  }
  return part === 'value' || !mark?.statedType || fits(mark.statedType, text);
}

function sourceFor({ part, value }: Site, text: string): string {
  const source = escapeFor(value.place, text);
  if (part === 'value') return escapeBraces(source);
  const syntax = part === 'option' ? /[{}|=]|^ | $/g : /[{}]/g;
  return source.replace(syntax, (character) => `&#${character.charCodeAt(0)};`);
}

function originOf([first = '', ...others]: readonly string[]): string {
  return `in ${Utils.basename(URI.parse(first))}${others.length > 0 ? ` and ${others.length} more` : ''}`;
}
