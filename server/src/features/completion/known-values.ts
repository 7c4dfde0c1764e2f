/** In a value, a default or a choice: what the same command holds at the same path in other files. */
import { CompletionItemKind } from 'vscode-languageserver';
import { URI, Utils } from 'vscode-uri';
import { groupBy } from '../../base/collections';
import { replace } from '../../base/text';
import { escapeFor } from '../../macro/arguments';
import { addressOf } from '../../macro/identity';
import { withoutAccidentalMarks } from '../../macro/mark-text';
import { fillsValue } from '../../macro/model';
import { fits } from '../../macro/types';
import { textOf } from '../../macro/values';
import type { FileSummary } from '../cross-file/summary';
import type { Cursor } from './cursor';
import type { Suggestion } from './suggestion';

const MOST_VALUES = 200;

/** The protocol lets a completion replace text on one line only, and none should replace a mark or a comment. */
export function takesKnownValues({ document, start, end, part, mark, value }: Cursor): boolean {
  const isPartOfValue = part !== 'value' && mark !== undefined && !fillsValue(mark, value);
  return !isPartOfValue && !/[\r\n<]|\{\{/.test(document.text.slice(start, end));
}

/** The most widely used come first. */
export function knownValues(cursor: Cursor, files: readonly FileSummary[]): Suggestion[] {
  const address = addressOf(cursor.document.text, cursor.value);
  const sightings = files.flatMap(({ uri, texts }) =>
    [...(texts.get(address) ?? [])].map((text) => ({ uri, text })),
  );
  return [...groupBy(sightings, ({ text }) => text)]
    .filter(([text]) => isWanted(cursor, text))
    .sort(([, a], [, b]) => b.length - a.length)
    .slice(0, MOST_VALUES)
    .map(([text, seen]) => ({
      label: text,
      kind: CompletionItemKind.Value,
      detail: originOf(seen.map(({ uri }) => uri)),
      edit: replace(cursor, sourceFor(cursor, text)),
    }));
}

function isWanted(cursor: Cursor, text: string): boolean {
  const { document, value, mark, part } = cursor;
  if (text === textOf(document.text, value, cursor)) return false;
  if (part === 'option') {
    const earlier = document.text.slice(value.start, cursor.start).split(/[:|]/);
    return !earlier.includes(sourceFor(cursor, text));
  }
  return part === 'value' || !mark?.statedType || fits(mark.statedType, text);
}

function sourceFor({ part, value }: Cursor, text: string): string {
  const source = escapeFor(value.place, text);
  if (part === 'value') return withoutAccidentalMarks(source);
  const syntax = part === 'option' ? /[{}|=]|^ | $/g : /[{}]/g;
  return source.replace(syntax, (character) => `&#${character.charCodeAt(0)};`);
}

function originOf([first = '', ...others]: readonly string[]): string {
  return `in ${Utils.basename(URI.parse(first))}${others.length > 0 ? ` and ${others.length} more` : ''}`;
}
