/** What can be wrong with the list in an element such as `<Body>` or `<Face>`, and how to mend it. */
import type { Code } from '../base/rules';
import { _isQuotedList } from './runtime';

/** Stands for text that is not known yet, such as that of a required parameter. XML cannot hold it, so no real value does. */
export const UNKNOWN = '\0';

export interface ListMistake {
  readonly code: Code;
  readonly message: string;
  readonly fixTitle: string;
  /** Gives the list as it was meant, from the list as it is written. */
  readonly mend: (list: string) => string;
}

/** A name in sound quotes, or else whatever stands between quotes and commas. */
const NAME = /"([^"]*[^",\s][^"]*)"(?=\s*(?:[,"]|$))|'([^'"]+)'(?=\s*(?:,|$))|[^",\s](?:[^",]*[^",\s])?/g;

const withoutBrackets = (list: string): string => list.replace(/^[[(]|[\])][\s,]*$/g, '');
const asNames = (list: string): string =>
  list.replace(new RegExp(`${NAME.source}|[^]`, 'g'), (match, double?: string, single?: string) =>
    /^[",\s]$/.test(match) ? '' : `"${double ?? single ?? match}",`,
  );
const asIds = (list: string): string => `${list},`.replace(/[\s,;]+/g, ',').replace(/^,/, '');

/** `list` is not blank, and has no space around it. */
export function mistakeInList(tag: string, type: 'names' | 'ids', list: string): ListMistake | undefined {
  // Taking a sound list apart would exhaust the heap if it has millions of names.
  if (type === 'names' && list.endsWith(',') && _isQuotedList(list)) return undefined;
  const mend = type === 'names' ? asNames : asIds;
  const mistake = (code: Code, message: string, fixTitle: string): ListMistake => ({
    code,
    message,
    fixTitle,
    mend,
  });
  // Each quoted name becomes one quote, so that a comma in a name is not taken for one of the list.
  const outline = type === 'names' ? list.replace(/"[^"]*"/g, '"') : list;

  if (/^[[(][^]*[\])][\s,]*$/.test(list) && (type === 'ids' || /^.\s*["'\0]/.test(list))) {
    const message = `SimLab takes the list in <${tag}> without brackets.`;
    return {
      ...mistake('bracketed-list', message, 'Remove the brackets'),
      mend: (text) => mend(withoutBrackets(text)),
    };
  }
  if (type === 'names' && !_isQuotedList(list)) {
    if (/(?:^|,)\s*""[^",]+"/.test(list) && /[^",]""\s*(?:,|$)/.test(list))
      return mistake(
        'quoted-twice',
        `Names in <${tag}> take one pair of quotes, and these have two.`,
        'Remove the extra quotes',
      );
    if (hasOddQuotes(list))
      return mistake(
        'unquoted-name',
        `A name in <${tag}> has lost a quote. Write it as "Body 1",`,
        'Add the lost quote',
      );
    // An unknown text may open a quote for what follows it, and SimLab works out a $ expression.
    if (/^[^\0$]*?[^",\s\0$]/.test(outline))
      return mistake('unquoted-name', `Names in <${tag}> take quotes, as in "Body 1",`, 'Quote the names');
  }
  if (/,\s*,$/.test(outline))
    return mistake(
      'doubled-comma',
      'A list ends in one comma, and this one has more.',
      'Remove the extra comma',
    );
  if (/(?:^|,)\s*,/.test(outline))
    return mistake(
      'doubled-comma',
      'This list has a comma with no item before it.',
      'Remove the extra comma',
    );
  if (type === 'names' ? /"\s*"/.test(outline) : /\d[\s;]+\d/.test(list) && !/[^\d\s,;\0]/.test(list))
    return mistake(
      'missing-comma',
      'Two items of this list have no comma between them.',
      'Add the lost comma',
    );
  if (list.endsWith(',') || list.endsWith(UNKNOWN)) return undefined;
  const message = 'A list ends in a comma, and this one does not.';
  return { ...mistake('missing-comma', message, 'Add the trailing comma'), mend: (text) => `${text},` };
}

function hasOddQuotes(list: string): boolean {
  return list.replace(/[^"]+/g, '').length % 2 === 1;
}
