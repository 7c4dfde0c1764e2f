/** The kinds of thing that have names in SimLab. A name links only to a name of the same kind. */
import { memoize } from '../../base/collections';
import type { Words } from './vocabulary';

const SYNONYMS = new Map([
  ['bodies', 'body'],
  ['grp', 'group'],
  ['properties', 'property'],
  ['prop', 'property'],
  ['mat', 'material'],
  ['param', 'parameter'],
  ['loadcase', 'case'],
  ['subcase', 'case'],
  ['constraint', 'load'],
  ['lbc', 'load'],
  ['bc', 'load'],
  ['coord', 'coordinate'],
]);

const KNOWN =
  /^(?:body|group|model|solution|control|material|property|case|set|response|coordinate|load|parameter|contact|table)$/;

/** Words that end a label without saying what is named. */
const FILLER = /^(?:names?|id|ids|list|info|)$/;

/** In the singular, and in one spelling. */
export function nounOf(word: string): string {
  const singular = SYNONYMS.has(word) ? word : word.replace(/(?<=[^su])s$/, '');
  return SYNONYMS.get(singular) ?? singular;
}

/** What a label names: `solution` for SolutionName, `group` for CreateGrp/@Name, and nothing for NewName. */
export const headNounOf = memoize((words: Words): string | undefined => {
  const last = words.map((word) => word.replace(/names?$/, '')).findLast((word) => !FILLER.test(word));
  return last === undefined || /^(?:new|old)$/.test(last) ? undefined : nounOf(last);
});

export function isKnownNoun(noun: string | undefined): noun is string {
  return noun !== undefined && KNOWN.test(noun);
}
